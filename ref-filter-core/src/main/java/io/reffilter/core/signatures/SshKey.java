package io.reffilter.core.signatures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A public key or certificate in SSH's wire format. All text is raw.
 *
 * @param authority the key that signed a certificate; null for a plain key
 * @param principals the names in a certificate
 */
record SshKey(String type, String encoded, @Nullable String authority, List<String> principals) {

  /** The key that made a signature, which follows the magic and a version. */
  static SshKey ofSignature(String armoured) {
    ByteBuffer blob =
        ByteBuffer.wrap(
            Base64.getMimeDecoder().decode(armoured.replaceAll("-----[A-Z ]+-----", "")));
    blob.position("SSHSIG".length() + Integer.BYTES);
    return of(string(blob));
  }

  /** Throws {@link IllegalArgumentException} if the text is no key. */
  static SshKey ofBase64(String text) {
    return of(new String(Base64.getDecoder().decode(text), ISO_8859_1));
  }

  private static SshKey of(String encoded) {
    ByteBuffer blob = buffer(encoded);
    try {
      String type = string(blob);
      if (!type.contains("-cert-")) {
        while (blob.hasRemaining()) {
          string(blob);
        }
        return new SshKey(type, encoded, null, List.of());
      }
      int keyFields =
          (type.contains("ed25519") ? 1 : type.contains("dss") ? 4 : 2)
              + (type.startsWith("sk-") ? 1 : 0);
      skipStrings(blob, 1 + keyFields); // A nonce comes first.
      blob.position(blob.position() + Long.BYTES + Integer.BYTES); // serial number, kind
      skipStrings(blob, 1); // key id
      List<String> principals = new ArrayList<>();
      for (ByteBuffer names = buffer(string(blob)); names.hasRemaining(); ) {
        principals.add(string(names));
      }
      blob.position(blob.position() + 2 * Long.BYTES); // period of validity
      skipStrings(blob, 3); // critical options, extensions, reserved
      return new SshKey(type, encoded, string(blob), principals);
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("the key is cut short", e);
    }
  }

  private static ByteBuffer buffer(String raw) {
    return ByteBuffer.wrap(raw.getBytes(ISO_8859_1));
  }

  private static void skipStrings(ByteBuffer blob, int count) {
    for (int i = 0; i < count; i++) {
      string(blob);
    }
  }

  private static String string(ByteBuffer blob) {
    int length = blob.getInt();
    if (length < 0 || length > blob.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[length];
    blob.get(bytes);
    return new String(bytes, ISO_8859_1);
  }

  /** What OpenSSH calls this kind of key in its messages. */
  String label() {
    return (type.contains("ed25519") ? "ED25519" : type.contains("ecdsa") ? "ECDSA" : "RSA")
        + (type.startsWith("sk-") ? "-SK" : "")
        + (authority != null ? "-CERT" : "");
  }
}
