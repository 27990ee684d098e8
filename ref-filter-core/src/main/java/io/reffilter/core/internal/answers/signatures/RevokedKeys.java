package io.reffilter.core.internal.answers.signatures;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The file that {@code gpg.ssh.revocationFile} names: a key on each line, or OpenSSH's binary key
 * revocation list. One malformed part makes the whole file invalid. A key of an unknown type is
 * accepted, since no signature by it can be good anyway.
 */
final class RevokedKeys {
  private static final String MAGIC = "SSHKRL\n\0";
  private static final CharMatcher BLANK = CharMatcher.anyOf(" \t");

  // The sections of a binary list, and the parts of its section for certificates.
  private static final int CERTIFICATES = 1;
  private static final int KEYS = 2;
  private static final int SHA1_FINGERPRINTS = 3;
  private static final int SHA256_FINGERPRINTS = 5;
  private static final int SERIALS = 0x20;
  private static final int SERIAL_RANGE = 0x21;
  private static final int SERIAL_BITMAP = 0x22;
  private static final int KEY_IDS = 0x23;

  /** Keys in the wire format, and digests of keys. One cannot be mistaken for the other. */
  private final Set<String> keysAndDigests = new HashSet<>();

  private final List<Predicate<SshKey.Certificate>> certificates = new ArrayList<>();

  /** Throws {@link IllegalArgumentException} if the raw content is damaged. */
  RevokedKeys(String content) {
    if (content.startsWith(MAGIC)) {
      readBinary(new SshWire(content.substring(MAGIC.length())));
      return;
    }
    List<String> lines = Splitter.on('\n').splitToList(content);
    for (int i = 0; i < lines.size(); i++) {
      try {
        readLine(BLANK.trimLeadingFrom(lines.get(i)));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("line " + (i + 1) + " is no public key", e);
      }
    }
  }

  /** Also reads a key after a bare carriage return, which OpenSSH would take for a comment. */
  private void readLine(String line) {
    // OpenSSH refuses even a blank line that ends in CR LF.
    checkArgument(!line.startsWith("\r"), "it has no key");
    for (String part : Splitter.on('\r').trimResults(BLANK).omitEmptyStrings().split(line)) {
      if (!part.startsWith("#")) {
        keysAndDigests.add(SshKey.ofLine(part).plain().encoded());
      }
    }
  }

  private void readBinary(SshWire list) {
    checkArgument(list.number(Integer.BYTES) == 1, "its format is unknown");
    // The list's version, date and flags come before a reserved field and a comment.
    list.bytes(3L * Long.BYTES);
    list.string();
    checkArgument(list.string().indexOf('\0') < 0, "its comment is malformed");
    while (list.hasMore()) {
      int kind = (int) list.number(1);
      SshWire section = new SshWire(list.string());
      switch (kind) {
        case CERTIFICATES -> readCertificates(section);
        case KEYS ->
            section.strings().forEach(key -> keysAndDigests.add(SshKey.of(key).plain().encoded()));
        case SHA1_FINGERPRINTS, SHA256_FINGERPRINTS -> {
          for (String digest : section.strings()) {
            checkArgument(
                digest.length() == (kind == SHA1_FINGERPRINTS ? 20 : 32),
                "a fingerprint has the wrong length");
            keysAndDigests.add(digest);
          }
        }
        default -> throw new IllegalArgumentException("it has a section of an unknown kind");
      }
    }
  }

  private void readCertificates(SshWire section) {
    String named = section.string();
    // An empty key stands for every authority.
    String authority = named.isEmpty() ? null : SshKey.plainKey(named).encoded();
    section.string();
    while (section.hasMore()) {
      int kind = (int) section.number(1);
      SshWire part = new SshWire(section.string());
      Predicate<SshKey.Certificate> listed = readPart(kind, part);
      part.requireEnd();
      certificates.add(
          listed.and(
              certificate ->
                  authority == null || authority.equals(certificate.authority().encoded())));
    }
  }

  private static Predicate<SshKey.Certificate> readPart(int kind, SshWire part) {
    switch (kind) {
      case SERIALS -> {
        Set<Long> serials = new HashSet<>();
        while (part.hasMore()) {
          serials.add(readSerial(part));
        }
        return certificate -> serials.contains(certificate.serial());
      }
      case SERIAL_RANGE -> {
        long first = readSerial(part);
        long last = readSerial(part);
        checkArgument(Long.compareUnsigned(first, last) <= 0, "a range of serial numbers is empty");
        return certificate -> Long.compareUnsigned(certificate.serial() - first, last - first) <= 0;
      }
      case SERIAL_BITMAP -> {
        long first = readSerial(part);
        BigInteger bits = part.bigInteger();
        return certificate ->
            Long.compareUnsigned(certificate.serial() - first, bits.bitLength()) < 0
                && bits.testBit((int) (certificate.serial() - first));
      }
      case KEY_IDS -> {
        Set<String> ids = Set.copyOf(part.strings());
        checkArgument(ids.stream().noneMatch(id -> id.contains("\0")), "a key id is malformed");
        return certificate -> ids.contains(certificate.keyId());
      }
      default -> throw new IllegalArgumentException("it has a section of an unknown kind");
    }
  }

  private static long readSerial(SshWire part) {
    long serial = part.number(Long.BYTES);
    checkArgument(serial != 0, "a serial number is zero");
    return serial;
  }

  /** Whether the key is revoked. Revoking a certificate's key or authority revokes it too. */
  boolean has(SshKey key) {
    SshKey.Certificate certificate = key.certificate();
    return has(key.plain())
        || (certificate != null
            && (has(certificate.authority())
                || certificates.stream().anyMatch(listed -> listed.test(certificate))));
  }

  private boolean has(SshPublicKey key) {
    return Stream.of(
            key.encoded(),
            SshWire.digest("SHA-1", key.encoded()),
            SshWire.digest("SHA-256", key.encoded()))
        .anyMatch(keysAndDigests::contains);
  }
}
