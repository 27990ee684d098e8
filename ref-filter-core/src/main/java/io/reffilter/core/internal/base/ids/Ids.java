package io.reffilter.core.internal.base.ids;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.ints.BigEndian;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Converts ids to and from hex text and <em>words</em>, the ints that flat arrays hold them as. */
public final class Ids {
  /** The value of each byte as a hex digit; -1 for a byte that is no hex digit. */
  private static final byte[] HEX_VALUES = new byte[256];

  static {
    for (int c = 0; c < HEX_VALUES.length; c++) {
      HEX_VALUES[c] = (byte) Character.digit(c, 16);
    }
  }

  private Ids() {}

  /** Null unless the text is a whole id of this format. */
  public static @Nullable GitId tryParse(ObjectFormat format, String hex) {
    return hex.length() == format.hexLength() && RawText.isHex(hex) ? GitId.parse(hex) : null;
  }

  /** Null unless the digits of a whole id start at {@code offset}. */
  public static @Nullable GitId tryParse(ObjectFormat format, byte[] text, int offset) {
    byte[] bytes = new byte[format.byteLength()];
    return text.length - offset >= format.hexLength()
            && decodeHex(text, offset, bytes, 0, bytes.length) >= 0
        ? GitId.of(format, bytes, 0)
        : null;
  }

  /** Decodes {@code count} bytes. Returns less than 0 for a bad digit, and 0 if all bytes are 0. */
  public static int decodeHex(byte[] text, int from, byte[] target, int to, int count) {
    int allBits = 0;
    for (int i = 0; i < count; i++) {
      int value =
          HEX_VALUES[text[from + 2 * i] & 0xff] << 4 | HEX_VALUES[text[from + 2 * i + 1] & 0xff];
      target[to + i] = (byte) value;
      allBits |= value;
    }
    return allBits;
  }

  public static int wordCount(ObjectFormat format) {
    return format.byteLength() / Integer.BYTES;
  }

  public static void copyWords(GitId id, int[] words, int offset) {
    for (int i = 0; i < wordCount(id.format()); i++) {
      words[offset + i] = id.intAt(i);
    }
  }

  public static GitId ofWords(ObjectFormat format, int[] words, int offset) {
    byte[] bytes = new byte[format.byteLength()];
    for (int i = 0; i < wordCount(format); i++) {
      BigEndian.putInt(bytes, i * Integer.BYTES, words[offset + i]);
    }
    return GitId.of(format, bytes, 0);
  }

  public static int firstByte(GitId id) {
    return id.intAt(0) >>> 24;
  }

  /** How many leading hex digits two ids of one format have in common. */
  public static int sharedDigits(GitId a, GitId b) {
    for (int i = 0; i < wordCount(a.format()); i++) {
      int difference = a.intAt(i) ^ b.intAt(i);
      if (difference != 0) {
        return 8 * i + Integer.numberOfLeadingZeros(difference) / 4;
      }
    }
    return a.format().hexLength();
  }

  public static MessageDigest newDigest(ObjectFormat format) {
    try {
      return MessageDigest.getInstance(format.equals(ObjectFormat.SHA1) ? "SHA-1" : "SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has this hash function", e);
    }
  }

  /**
   * Converts an id for a public method that returns JGit's type, which holds only SHA-1.
   *
   * @param counterpart the method that the error recommends for a SHA-256 repository
   */
  public static ObjectId forJGit(GitId id, String counterpart) {
    requireSha1(id.format(), counterpart);
    return id.toObjectId();
  }

  public static void requireSha1(ObjectFormat format, String counterpart) {
    if (!format.equals(ObjectFormat.SHA1)) {
      throw new RepositoryException(
          "JGit's ObjectId cannot hold the ids of a SHA-256 repository; use " + counterpart);
    }
  }
}
