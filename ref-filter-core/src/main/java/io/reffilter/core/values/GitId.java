package io.reffilter.core.values;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.reffilter.core.internal.base.ints.BigEndian;
import io.reffilter.core.internal.base.text.RawText;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.Objects;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The id of an object, in any {@link ObjectFormat}. Immutable. Ids of one format sort as their hex
 * digits do.
 *
 * @since 0.2.0
 */
@SuppressWarnings("serial") // Only its SerialForm is written.
public final class GitId implements Comparable<GitId>, Serializable {
  private static final GitId ZERO_SHA1 = new GitId(ObjectFormat.SHA1, 0, 0, 0, 0);
  private static final GitId ZERO_SHA256 = new GitId(ObjectFormat.SHA256, 0, 0, 0, 0);
  private static final byte[] DIGITS = "0123456789abcdef".getBytes(US_ASCII);

  private final ObjectFormat format;

  // The id's bytes in big-endian order. A SHA-1 id is padded with zeros at the end.
  private final long first;
  private final long second;
  private final long third;
  private final long fourth;

  private GitId(ObjectFormat format, long first, long second, long third, long fourth) {
    this.format = format;
    this.first = first;
    this.second = second;
    this.third = third;
    this.fourth = fourth;
  }

  /**
   * Reads a whole id in hex, in either letter case.
   *
   * @throws IllegalArgumentException unless it has 40 or 64 hex digits
   */
  public static GitId parse(String hex) {
    ObjectFormat format =
        hex.length() == ObjectFormat.SHA1.hexLength() ? ObjectFormat.SHA1 : ObjectFormat.SHA256;
    checkArgument(
        hex.length() == format.hexLength() && RawText.isHex(hex),
        "'%s' is no object id, which has 40 or 64 hex digits",
        hex);
    return of(format, HexFormat.of().parseHex(hex), 0);
  }

  /** The id whose bytes start at {@code offset}. */
  public static GitId of(ObjectFormat format, byte[] bytes, int offset) {
    boolean wide = format.equals(ObjectFormat.SHA256);
    return new GitId(
        format,
        BigEndian.getLong(bytes, offset),
        BigEndian.getLong(bytes, offset + 8),
        wide
            ? BigEndian.getLong(bytes, offset + 16)
            : (long) BigEndian.getInt(bytes, offset + 16) << 32,
        wide ? BigEndian.getLong(bytes, offset + 24) : 0);
  }

  /** Converts an id from JGit's type. */
  public static GitId of(AnyObjectId id) {
    byte[] bytes = new byte[ObjectFormat.SHA1.byteLength()];
    id.copyRawTo(bytes, 0);
    return of(ObjectFormat.SHA1, bytes, 0);
  }

  /** The id of all zeros, which names no object. */
  public static GitId zero(ObjectFormat format) {
    return format.equals(ObjectFormat.SHA1) ? ZERO_SHA1 : ZERO_SHA256;
  }

  /** The hash function that made this id. */
  public ObjectFormat format() {
    return format;
  }

  /** Whether this is {@link #zero}. */
  public boolean isZero() {
    return (first | second | third | fourth) == 0;
  }

  /** The four bytes from {@code 4 * index} on, as a big-endian int. */
  public int intAt(int index) {
    long pair =
        switch (Objects.checkIndex(index, format.byteLength() / Integer.BYTES) / 2) {
          case 0 -> first;
          case 1 -> second;
          case 2 -> third;
          default -> fourth;
        };
    return (int) (index % 2 == 0 ? pair >>> Integer.SIZE : pair);
  }

  /** A copy of the bytes. */
  public byte[] toByteArray() {
    byte[] bytes = new byte[format.byteLength()];
    for (int at = 0; at < bytes.length; at += Integer.BYTES) {
      BigEndian.putInt(bytes, at, intAt(at / Integer.BYTES));
    }
    return bytes;
  }

  /**
   * The same id for JGit.
   *
   * @throws IllegalStateException unless it is a SHA-1 id; an id is never cut short
   */
  public ObjectId toObjectId() {
    checkState(
        format.equals(ObjectFormat.SHA1), "JGit's ObjectId cannot hold the %s id %s", format, this);
    return new ObjectId(intAt(0), intAt(1), intAt(2), intAt(3), intAt(4));
  }

  /** All digits in lower-case hex, as git prints them. */
  public String name() {
    return new String(hex(), ISO_8859_1);
  }

  /** Like {@link #name}, as bytes. */
  public GitText toText() {
    return GitText.wrap(hex());
  }

  private byte[] hex() {
    byte[] hex = new byte[format.hexLength()];
    for (int at = 0; at < hex.length; at += 8) {
      for (int word = intAt(at / 8), digit = 7; digit >= 0; digit--, word >>>= 4) {
        hex[at + digit] = DIGITS[word & 15];
      }
    }
    return hex;
  }

  @Override
  public int compareTo(GitId other) {
    int order = Long.compareUnsigned(first, other.first);
    order = order != 0 ? order : Long.compareUnsigned(second, other.second);
    order = order != 0 ? order : Long.compareUnsigned(third, other.third);
    order = order != 0 ? order : Long.compareUnsigned(fourth, other.fourth);
    return order != 0 ? order : Integer.compare(format.byteLength(), other.format.byteLength());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GitId id && compareTo(id) == 0;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(first);
  }

  /** The same as {@link #name}. */
  @Override
  public String toString() {
    return name();
  }

  private Object writeReplace() {
    return SerialForm.of(this);
  }

  private void readObject(ObjectInputStream unused) throws IOException {
    throw SerialForm.refusal();
  }
}
