package io.reffilter.core.internal.answers.signatures;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.CommitSignature.Grade;
import io.reffilter.core.values.CommitSignature.Trust;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.gpg.keybox.KeyBlob;
import org.bouncycastle.gpg.keybox.PublicKeyRingBlob;
import org.bouncycastle.gpg.keybox.bc.BcKeyBox;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPObjectFactory;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureList;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.bc.BcPGPObjectFactory;
import org.bouncycastle.openpgp.bc.BcPGPPublicKeyRingCollection;
import org.bouncycastle.openpgp.operator.bc.BcPGPContentVerifierBuilderProvider;

/**
 * Checks OpenPGP signatures against the keys and the trust in GnuPG's home directory. It needs
 * Bouncy Castle, which is optional.
 */
final class GnuPgKeys {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private static final Set<Integer> UNDERSTOOD_SUBPACKETS =
      Set.of(
          SignatureSubpacketTags.CREATION_TIME,
          SignatureSubpacketTags.EXPIRE_TIME,
          SignatureSubpacketTags.ISSUER_KEY_ID,
          SignatureSubpacketTags.ISSUER_FINGERPRINT,
          SignatureSubpacketTags.POLICY_URL);

  // In trustdb.gpg each key has a trust record, which points to a linked list of validity records,
  // one for each user id.
  private static final int RECORD_BYTES = 40;
  private static final int TRUST_RECORD = 12;
  private static final int FINGERPRINT_AT = 2;
  private static final int FIRST_VALIDITY_RECORD_AT = 26;
  private static final int VALIDITY_AT = 22;
  private static final int NEXT_VALIDITY_RECORD_AT = 23;

  private final List<PGPPublicKeyRing> rings = new ArrayList<>();
  private final byte[] trustRecords;

  GnuPgKeys(Path home) throws IOException {
    byte[] keyring = FileReads.bytes(home.resolve("pubring.gpg"));
    if (keyring != null) {
      try {
        new BcPGPPublicKeyRingCollection(keyring).forEach(rings::add);
      } catch (PGPException e) {
        throw new IOException(e);
      }
    }
    byte[] keybox = FileReads.bytes(home.resolve("pubring.kbx"));
    for (KeyBlob blob :
        keybox == null || keybox.length == 0
            ? List.<KeyBlob>of()
            : new BcKeyBox(keybox).getKeyBlobs()) {
      if (blob instanceof PublicKeyRingBlob ring) {
        rings.add(ring.getPGPPublicKeyRing());
      }
    }
    trustRecords = requireNonNullElse(FileReads.bytes(home.resolve("trustdb.gpg")), new byte[0]);
  }

  private static boolean verifies(PGPSignature signature, PGPPublicKey key, byte[] payload)
      throws IOException {
    int type = signature.getSignatureType();
    if (signature.getHashAlgorithm() == HashAlgorithmTags.MD5
        || (type != PGPSignature.BINARY_DOCUMENT && type != PGPSignature.CANONICAL_TEXT_DOCUMENT)) {
      throw new IOException("gpg accepts no signature of this digest or class");
    }
    if (signature.getCreationTime().toInstant().isBefore(key.getCreationTime().toInstant())) {
      throw new IOException("the signature is older than its key");
    }
    if (signature.hasSubpackets()
        && !UNDERSTOOD_SUBPACKETS.containsAll(
            Ints.asList(signature.getHashedSubPackets().getCriticalTags()))) {
      // A verifier must reject a signature with a critical subpacket that it does not understand.
      return false;
    }
    try {
      signature.init(new BcPGPContentVerifierBuilderProvider(), key);
      signature.update(payload);
      return signature.verify();
    } catch (PGPException e) {
      throw new IOException(e);
    }
  }

  /** The user id that is marked as the primary one, or else the first. */
  private static String owner(PGPPublicKey primary) {
    List<String> users = ImmutableList.copyOf(primary.getUserIDs());
    for (String user : users) {
      for (PGPSignature binding : ImmutableList.copyOf(primary.getSignaturesForID(user))) {
        if (binding.getKeyID() == primary.getKeyID()
            && binding.hasSubpackets()
            && binding.getHashedSubPackets().isPrimaryUserID()) {
          return user;
        }
      }
    }
    return users.isEmpty() ? "" : users.get(0);
  }

  CommitSignature grade(byte[] payload, byte[] armoured) throws IOException {
    PGPObjectFactory packets =
        new BcPGPObjectFactory(PGPUtil.getDecoderStream(new ByteArrayInputStream(armoured)));
    if (!(packets.nextObject() instanceof PGPSignatureList signatures)
        || signatures.size() != 1
        || packets.nextObject() != null) {
      return KeylessGrades.uncheckable("it is not exactly one OpenPGP signature");
    }
    PGPSignature signature = signatures.get(0);
    String keyId = HEX.toHexDigits(signature.getKeyID());
    PGPPublicKeyRing ring =
        rings.stream()
            .filter(candidate -> candidate.getPublicKey(signature.getKeyID()) != null)
            .findFirst()
            .orElse(null);
    if (ring == null) {
      return new CommitSignature(
          Grade.UNCHECKABLE,
          Trust.UNDEFINED,
          "",
          keyId,
          "",
          "",
          "Can't check signature: no public key " + keyId + "\n");
    }
    PGPPublicKey key = ring.getPublicKey(signature.getKeyID());
    PGPPublicKey primary = ring.getPublicKey();
    String signer = owner(primary);
    if (!verifies(signature, key, payload)) {
      return new CommitSignature(
          Grade.BAD,
          Trust.UNDEFINED,
          signer,
          keyId,
          "",
          "",
          "BAD signature from \"" + signer + "\"\n");
    }
    Trust trust = validity(primary.getFingerprint());
    Grade grade = trust.compareTo(Trust.MARGINAL) >= 0 ? Grade.GOOD : Grade.UNKNOWN_VALIDITY;
    if (signature.hasSubpackets()
        && hasPassed(
            signature.getCreationTime().toInstant(),
            signature.getHashedSubPackets().getSignatureExpirationTime())) {
      grade = Grade.EXPIRED;
    } else if (hasExpired(key) || hasExpired(primary)) {
      grade = Grade.EXPIRED_KEY;
      trust = Trust.UNDEFINED;
    } else if (key.hasRevocation() || primary.hasRevocation()) {
      grade = Grade.REVOKED_KEY;
    }
    String note =
        grade == Grade.GOOD ? "" : " [" + Ascii.toLowerCase(grade.name()).replace('_', ' ') + "]";
    return new CommitSignature(
        grade,
        trust,
        signer,
        keyId,
        HEX.formatHex(key.getFingerprint()),
        HEX.formatHex(primary.getFingerprint()),
        "Good signature from \"" + signer + "\"" + note + "\n");
  }

  private static boolean hasExpired(PGPPublicKey key) {
    return hasPassed(key.getCreationTime().toInstant(), key.getValidSeconds());
  }

  private static boolean hasPassed(Instant start, long validSeconds) {
    return validSeconds > 0 && start.plusSeconds(validSeconds).isBefore(Instant.now());
  }

  /** The best validity of the key's user ids, as GnuPG last computed it. */
  private Trust validity(byte[] fingerprint) {
    ByteBuffer records = ByteBuffer.wrap(trustRecords);
    int count = trustRecords.length / RECORD_BYTES;
    int best = 0;
    for (int at = 0; at < count * RECORD_BYTES; at += RECORD_BYTES) {
      if (trustRecords[at] == TRUST_RECORD
          && Arrays.equals(
              trustRecords, at + FINGERPRINT_AT, at + FINGERPRINT_AT + 20, fingerprint, 0, 20)) {
        int next = records.getInt(at + FIRST_VALIDITY_RECORD_AT);
        for (int steps = 0; next > 0 && next < count && steps < count; steps++) {
          best = Math.max(best, trustRecords[next * RECORD_BYTES + VALIDITY_AT] & 0x0f);
          next = records.getInt(next * RECORD_BYTES + NEXT_VALIDITY_RECORD_AT);
        }
      }
    }
    return switch (best) {
      case 3 -> Trust.NEVER;
      case 4 -> Trust.MARGINAL;
      case 5 -> Trust.FULLY;
      case 6 -> Trust.ULTIMATE;
      default -> Trust.UNDEFINED;
    };
  }
}
