package io.reffilter.core.internal.answers.signatures;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.text.RawText;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * Reads SSH's wire format (RFC 4251) from a raw string. Each method throws {@link
 * IllegalArgumentException} if the data is cut short.
 */
final class SshWire {
  private final String data;
  private int position;

  SshWire(String data) {
    this.data = data;
  }

  /** Unlike Java's decoder, and like OpenSSH, this insists on the padding. */
  static String fromBase64(String text) {
    byte[] bytes = Base64.getDecoder().decode(text);
    checkArgument(
        Base64.getEncoder().encodeToString(bytes).equals(text), "its base64 is cut short");
    return RawText.of(bytes);
  }

  /** Encodes raw strings in the wire format, where each is preceded by its length. */
  static String encode(String... strings) {
    StringBuilder encoded = new StringBuilder();
    for (String string : strings) {
      encoded.append(RawText.of(Ints.toByteArray(string.length()))).append(string);
    }
    return encoded.toString();
  }

  /** The raw digest of raw data, by an algorithm that every Java has. */
  static String digest(String algorithm, String raw) {
    try {
      return RawText.of(MessageDigest.getInstance(algorithm).digest(raw.getBytes(ISO_8859_1)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean hasMore() {
    return position < data.length();
  }

  void requireEnd() {
    checkArgument(!hasMore(), "it has bytes after its end");
  }

  /** All that has been read so far. */
  String consumed() {
    return data.substring(0, position);
  }

  String bytes(long count) {
    checkArgument(count <= data.length() - position, "it is cut short");
    position += (int) count;
    return data.substring(position - (int) count, position);
  }

  /** Reads an unsigned number of {@code width} bytes. With eight, the long may be negative. */
  long number(int width) {
    return bytes(width).chars().asLongStream().reduce(0, (high, low) -> high << Byte.SIZE | low);
  }

  String string() {
    return bytes(number(Integer.BYTES));
  }

  /** The strings up to the end. */
  List<String> strings() {
    List<String> strings = new ArrayList<>();
    while (hasMore()) {
      strings.add(string());
    }
    return strings;
  }

  BigInteger bigInteger() {
    byte[] bytes = string().getBytes(ISO_8859_1);
    checkArgument(bytes.length == 0 || bytes[0] >= 0, "it has a negative number");
    return new BigInteger(1, bytes);
  }
}
