package io.reffilter.core.values;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Utf8;
import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.internal.base.text.RawText;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Text as git stores it: bytes in no guaranteed encoding. It compares and writes as bytes, and
 * {@link #toString} decodes it.
 *
 * <p>A {@code GitText} never equals a {@code String}. Compare it with {@code GitText.of("main")},
 * or read the field with {@code RefItem.text}.
 */
@SuppressWarnings("serial") // Only its SerialForm is written.
public final class GitText implements Comparable<GitText>, Serializable {
  /** The text of no bytes. */
  public static final GitText EMPTY = wrap(new byte[0]);

  private final byte[] bytes;
  private final int start;
  private final int end;
  private final Charset fallback;

  private GitText(byte[] bytes, int start, int end, Charset fallback) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.fallback = fallback;
  }

  /** Encodes {@code text} as UTF-8. A lone surrogate from U+DC80 to U+DCFF gives its low byte. */
  public static GitText of(String text) {
    return ofLatin1(RawText.encode(text));
  }

  /** The inverse of {@link #toLatin1}. */
  public static GitText ofLatin1(String oneCharPerByte) {
    return wrap(oneCharPerByte.getBytes(ISO_8859_1));
  }

  /** Takes ownership of {@code bytes}, without a copy: do not change the array afterwards. */
  public static GitText wrap(byte[] bytes) {
    return new GitText(bytes, 0, bytes.length, ISO_8859_1);
  }

  /** The same bytes, which {@link #toString} decodes with {@code charset} if they are not UTF-8. */
  @CheckReturnValue
  public GitText withFallback(Charset charset) {
    return new GitText(bytes, start, end, requireNonNull(charset));
  }

  /** The charset that {@link #toString} uses for bytes that are not UTF-8. */
  public Charset fallback() {
    return fallback;
  }

  /** The number of bytes. */
  public int length() {
    return end - start;
  }

  /** Whether there are no bytes. */
  public boolean isEmpty() {
    return start == end;
  }

  /** Whether there is nothing but spaces, tabs and line ends. */
  public boolean isBlank() {
    for (int i = start; i < end; i++) {
      if (!RawText.isSpace(bytes[i])) {
        return false;
      }
    }
    return true;
  }

  /** The byte at {@code index}, from 0 to 255. */
  public int byteAt(int index) {
    return bytes[start + Objects.checkIndex(index, length())] & 0xff;
  }

  /** The bytes from {@code from} up to {@code to}; shares this text's memory. */
  @CheckReturnValue
  public GitText slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    return new GitText(bytes, start + from, start + to, fallback);
  }

  /** The first index from {@code from} on that holds the byte {@code value}, or -1. */
  public int indexOf(int value, int from) {
    for (int i = Math.max(from, 0); i < length(); i++) {
      if (bytes[start + i] == (byte) value) {
        return i;
      }
    }
    return -1;
  }

  /** Whether the ASCII text {@code prefix} occurs at {@code offset}. */
  public boolean startsWith(String prefix, int offset) {
    if (offset < 0 || prefix.length() > length() - offset) {
      return false;
    }
    for (int i = 0; i < prefix.length(); i++) {
      if (bytes[start + offset + i] != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** A copy of the bytes. */
  public byte[] toByteArray() {
    return Arrays.copyOfRange(bytes, start, end);
  }

  /** A string of one char per byte, on which string operations lose nothing. */
  public String toLatin1() {
    return RawText.of(bytes, start, end);
  }

  /** This text if it is valid UTF-8; otherwise {@link #toString} encoded as UTF-8. */
  @CheckReturnValue
  public GitText toUtf8() {
    return Utf8.isWellFormed(bytes, start, length()) ? this : wrap(toString().getBytes(UTF_8));
  }

  /** Writes the bytes to {@code out}. */
  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes, start, length());
  }

  /** Decodes as UTF-8, or else in the encoding that the commit declares, or else as Latin-1. */
  @Override
  public String toString() {
    return new String(
        bytes, start, length(), Utf8.isWellFormed(bytes, start, length()) ? UTF_8 : fallback);
  }

  @Override
  public int compareTo(GitText other) {
    return Arrays.compareUnsigned(bytes, start, end, other.bytes, other.start, other.end);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GitText text && compareTo(text) == 0;
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + bytes[i];
    }
    return hash;
  }

  private Object writeReplace() {
    return SerialForm.of(this);
  }

  private void readObject(ObjectInputStream unused) throws IOException {
    throw SerialForm.refusal();
  }
}
