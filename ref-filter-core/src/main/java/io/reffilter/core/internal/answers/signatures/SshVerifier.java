package io.reffilter.core.internal.answers.signatures;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.values.CommitSignature;
import io.reffilter.core.values.CommitSignature.Grade;
import io.reffilter.core.values.CommitSignature.Trust;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Grades SSH signatures. One is good only if it passes every check in {@link #grade}, and nothing
 * is remembered beyond one query. JGit's verifier is not used: it skips checks that it cannot make,
 * caches for the whole JVM, and registers a JVM-wide security provider.
 */
final class SshVerifier {
  private static final Pattern ARMOUR =
      Pattern.compile(
          "-----BEGIN SSH SIGNATURE-----\\r?\\n([^-]*+)(?<=\\n)-----END SSH SIGNATURE-----\\s*+");
  private static final String MAGIC = "SSHSIG";
  private static final String NAMESPACE = "git";

  private final AllowedSigners signers;

  /** Null if the revocation file is damaged. Any key may then be revoked, so none is accepted. */
  private final @Nullable RevokedKeys revoked;

  SshVerifier(Path signersFile, @Nullable Path revocationFile, Warnings warnings) {
    signers = new AllowedSigners(signersFile, warnings);
    revoked = revocationFile == null ? new RevokedKeys("") : readRevoked(revocationFile, warnings);
  }

  private static @Nullable RevokedKeys readRevoked(Path file, Warnings warnings) {
    if (!FileReads.exists(file, NOFOLLOW_LINKS)) {
      warnings.skipped(file.toString(), "gpg.ssh.revocationFile names it, but it does not exist");
      return new RevokedKeys("");
    }
    byte[] content = FileReads.bytes(file);
    try {
      checkArgument(content != null, "it is a link to nothing");
      return new RevokedKeys(RawText.of(requireNonNull(content)));
    } catch (IllegalArgumentException e) {
      warnings.add(
          file.toString(),
          "no SSH signature is good while the revocation file "
              + file
              + " is damaged: "
              + e.getMessage());
      return null;
    }
  }

  /**
   * Returns the key that made the signature. Throws {@link IllegalArgumentException} if the
   * signature is malformed or does not match the object.
   */
  private static SshKey verifiedSigner(SignedObject signed) throws UncheckableException {
    Matcher armour = ARMOUR.matcher(signed.signature());
    checkArgument(armour.matches(), "its armour is malformed");
    SshWire wire = new SshWire(SshWire.fromBase64(armour.group(1).replaceAll("\\s", "")));
    checkArgument(
        wire.bytes(MAGIC.length()).equals(MAGIC) && wire.number(Integer.BYTES) == 1,
        "its format is unknown");
    SshKey key = SshKey.of(wire.string());
    checkArgument(wire.string().equals(NAMESPACE), "it was not made for git");
    wire.string(); // A reserved field, which is not signed.
    String hash = wire.string();
    checkArgument(
        hash.equals("sha256") || hash.equals("sha512"), "its hash function is not accepted");
    String digest = SshWire.digest(hash.replace("sha", "SHA-"), signed.payload());
    key.plain()
        .verify(
            wire.string(),
            MAGIC + SshWire.encode(NAMESPACE, "", hash, digest),
            /* allowSha1= */ false);
    wire.requireEnd();
    return key;
  }

  /** {@code time} is the committer's or the tagger's. */
  CommitSignature grade(SignedObject signed, long time) {
    SshKey key;
    try {
      key = verifiedSigner(signed);
    } catch (UncheckableException e) {
      return KeylessGrades.uncheckable(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      return KeylessGrades.bad(String.valueOf(e.getMessage()));
    }
    SshKey.Certificate certificate = key.certificate();
    if (certificate != null && !(certificate.isForUser() && certificate.isValidAt(time))) {
      return KeylessGrades.bad("the certificate is not for a user, or was not valid at that time");
    }
    if (revoked == null || revoked.has(key)) {
      return KeylessGrades.bad(
          revoked == null ? "the revocation file is damaged" : "the key is revoked");
    }
    if (certificate != null && certificate.whyUnchecked() != null) {
      return KeylessGrades.uncheckable(certificate.whyUnchecked());
    }
    return byAllowedSigners(key, time);
  }

  private CommitSignature byAllowedSigners(SshKey key, long time) {
    String fingerprint = key.plain().fingerprint();
    String by = " with " + key.label() + " key " + fingerprint + "\n";
    List<@Raw String> names = signers.namesOf(key, time);
    if (names.isEmpty()) {
      return new CommitSignature(
          Grade.UNKNOWN_VALIDITY,
          Trust.UNDEFINED,
          "",
          fingerprint,
          fingerprint,
          "",
          "Good \"git\" signature" + by + "No principal matched.\n");
    }
    for (@Raw String name : names) {
      if (signers.allows(name, key, time)) {
        String signer = RawText.decode(name);
        return new CommitSignature(
            Grade.GOOD,
            Trust.FULLY,
            signer,
            fingerprint,
            fingerprint,
            "",
            "Good \"git\" signature for " + signer + by);
      }
    }
    return KeylessGrades.bad("the allowed signers do not let this key sign for git");
  }
}
