package io.reffilter.core.internal.answers.signatures;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plain key, or a certificate whose authority's signature is either good or uncheckable. All text
 * is raw. Each factory method throws {@link IllegalArgumentException} for an invalid key.
 *
 * @param encoded the whole key or certificate in the wire format
 * @param plain the key itself, or the one that the certificate is for
 * @param certificate null for a plain key
 */
record SshKey(String type, String encoded, SshPublicKey plain, @Nullable Certificate certificate) {
  private static final String CERTIFIED = "-cert-v01@openssh.com";
  private static final int USER_CERTIFICATE = 1;
  private static final int HOST_CERTIFICATE = 2;

  /**
   * What an authority says of a key. The numbers are unsigned, and the times epoch seconds.
   *
   * @param whyUnchecked why the authority's signature could not be checked; null if it was
   */
  record Certificate(
      long serial,
      boolean isForUser,
      String keyId,
      List<String> principals,
      long validAfter,
      long validBefore,
      SshPublicKey authority,
      @Nullable String whyUnchecked) {
    boolean isValidAt(long time) {
      return Long.compareUnsigned(validAfter, time) <= 0
          && Long.compareUnsigned(time, validBefore) < 0;
    }
  }

  /** The key at the start of a line of the form {@code <type> <base64> [<comment>]}. */
  static SshKey ofLine(String line) {
    List<String> words =
        Splitter.on(CharMatcher.anyOf(" \t\r")).omitEmptyStrings().limit(3).splitToList(line);
    checkArgument(words.size() >= 2, "it has no key");
    SshKey key = of(SshWire.fromBase64(words.get(1)));
    checkArgument(
        key.type().equals(words.get(0).replaceFirst("^rsa-sha2-(256|512)", "ssh-rsa")),
        "its key is not of the type that it states");
    return key;
  }

  static SshKey of(String encoded) {
    SshWire wire = new SshWire(encoded);
    String type = wire.string();
    String plainType = type.replace(CERTIFIED, type.startsWith("sk-") ? "@openssh.com" : "");
    if (!type.endsWith(CERTIFIED) || !SshPublicKey.isKnown(plainType)) {
      SshPublicKey plain = plainKey(encoded);
      return new SshKey(type, plain.encoded(), plain, null);
    }
    wire.string(); // A nonce.
    SshPublicKey plain = SshPublicKey.read(plainType, wire);
    return new SshKey(type, encoded, plain, readCertificate(wire));
  }

  static SshPublicKey plainKey(String encoded) {
    SshWire wire = new SshWire(encoded);
    String type = wire.string();
    if (!SshPublicKey.isKnown(type)) {
      return SshPublicKey.opaque(type, encoded);
    }
    SshPublicKey key = SshPublicKey.read(type, wire);
    wire.requireEnd();
    return key;
  }

  private static Certificate readCertificate(SshWire wire) {
    long serial = wire.number(Long.BYTES);
    long kind = wire.number(Integer.BYTES);
    checkArgument(
        kind == USER_CERTIFICATE || kind == HOST_CERTIFICATE, "its kind of certificate is unknown");
    String keyId = wire.string();
    List<String> principals = new SshWire(wire.string()).strings();
    long validAfter = wire.number(Long.BYTES);
    long validBefore = wire.number(Long.BYTES);
    // The critical options, the extensions and a reserved field say nothing about signing.
    wire.string();
    wire.string();
    wire.string();
    SshPublicKey authority = plainKey(wire.string());
    String certified = wire.consumed();
    String whyUnchecked = null;
    try {
      authority.verify(wire.string(), certified, /* allowSha1= */ true);
    } catch (UncheckableException e) {
      // Parsing goes on, because a revocation list still needs the certificate's key.
      whyUnchecked = e.getMessage();
    }
    wire.requireEnd();
    return new Certificate(
        serial,
        kind == USER_CERTIFICATE,
        keyId,
        principals,
        validAfter,
        validBefore,
        authority,
        whyUnchecked);
  }

  /** The wire format of the key that signed the certificate; null for a plain key. */
  @Nullable String authority() {
    return certificate == null ? null : certificate.authority().encoded();
  }

  /** The names in the certificate. */
  List<String> principals() {
    return certificate == null ? List.of() : certificate.principals();
  }

  /** What OpenSSH calls this kind of key in its messages. */
  String label() {
    return (type.contains("ed25519") ? "ED25519" : type.contains("ecdsa") ? "ECDSA" : "RSA")
        + (type.startsWith("sk-") ? "-SK" : "")
        + (certificate != null ? "-CERT" : "");
  }
}
