package io.reffilter.core.internal.query.sorting;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.values.GitId;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a sort order: the last ref of a page and its plain sort values.
 *
 * <p>Clients hold cursors across upgrades, so the encoding starts with a version. Version 1 is
 * base64url of: the version, the order's signature, the ref's name, its id in hex of either width,
 * and a tagged value per key. Version 2 adds tags for fractions, large numbers and instants.
 * Version 3 adds tags for the other {@link TimeValues}, and for the hashes of an {@link
 * UnstoredValue}. Version 4, the <em>revised</em> one, has no new tags: its signature tells a
 * condition from its negation, and its text is always the printed one, where the others may hold a
 * value's {@code toString}. A cursor is written in the oldest version that can say all that it
 * must, so that an older release can read it.
 */
public record PageCursor(RefRecord ref, List<@Nullable Object> values, boolean isRevised) {
  static final String DAMAGED = "the cursor is damaged";

  private static final int FIRST_VERSION = 1;
  private static final int REVISED_VERSION = 4;

  /** A hash of the sort order, which is the same in every process. */
  private int signatureOf(List<OrderKey> keys, boolean ignoreCase) {
    return (keys.stream().map(key -> key.inCursors(isRevised)).toList() + " " + ignoreCase)
        .hashCode();
  }

  /** A cursor in name order needs no values, and may have been written without any. */
  public PageCursor withoutValues(int keyCount) {
    return new PageCursor(ref, Collections.nCopies(keyCount, UnstoredValue.UNCHECKED), isRevised);
  }

  public String encode(List<OrderKey> keys, boolean ignoreCase) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeByte(
        isRevised
            ? REVISED_VERSION
            : values.stream().mapToInt(PageCursor::versionFor).max().orElse(FIRST_VERSION));
    out.writeInt(signatureOf(keys, ignoreCase));
    writeText(out, ref.name());
    writeText(out, ref.id().name());
    for (Object value : values) {
      if (value instanceof Long number) {
        out.writeByte('n');
        out.writeLong(number);
      } else if (value instanceof String text) {
        out.writeByte('t');
        writeText(out, text);
      } else if (value instanceof Double number) {
        out.writeByte('f');
        out.writeDouble(number);
      } else if (value instanceof BigDecimal number) {
        out.writeByte('d');
        writeText(out, RawText.of(number.unscaledValue().toByteArray()));
        out.writeInt(number.scale());
      } else if (value instanceof Instant instant) {
        out.writeByte('i');
        out.writeLong(instant.getEpochSecond());
        out.writeInt(instant.getNano());
      } else if (value instanceof UnstoredValue.Text text) {
        out.writeByte('h');
        out.writeLong(text.hash());
      } else if (value instanceof UnstoredValue.Neighbours neighbours) {
        out.writeByte('b');
        out.writeLong(neighbours.before());
        out.writeLong(neighbours.after());
      } else if (value != null) {
        out.writeByte('c');
        writeText(out, TimeValues.write(value));
      } else {
        out.writeByte('-');
      }
    }
    return Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
  }

  private static int versionFor(@Nullable Object value) {
    if (value == null || value instanceof Long || value instanceof String) {
      return 1;
    }
    return value instanceof Double || value instanceof BigDecimal || value instanceof Instant
        ? 2
        : 3;
  }

  private static void writeText(ByteArrayDataOutput out, @Raw String raw) {
    out.writeInt(raw.length());
    out.write(raw.getBytes(ISO_8859_1));
  }

  public static PageCursor decode(String cursor, List<OrderKey> keys, boolean ignoreCase) {
    PageCursor decoded;
    int signature;
    try {
      ByteBuffer in = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
      int version = in.get();
      checkArgument(version >= FIRST_VERSION && version <= REVISED_VERSION);
      signature = in.getInt();
      RefRecord ref = RefRecord.direct(readText(in), GitId.parse(readText(in)));
      List<@Nullable Object> values = new ArrayList<>();
      while (in.hasRemaining()) {
        values.add(readValue(in));
      }
      decoded = new PageCursor(ref, values, version == REVISED_VERSION);
    } catch (IllegalArgumentException
        | BufferUnderflowException
        | DateTimeException
        | ArithmeticException e) {
      throw new IllegalArgumentException(DAMAGED, e);
    }
    checkArgument(
        signature == decoded.signatureOf(keys, ignoreCase),
        "the cursor was made for another sort order");
    return decoded;
  }

  private static @Nullable Object readValue(ByteBuffer in) {
    return switch (in.get()) {
      case 'n' -> in.getLong();
      case 't' -> readText(in);
      case 'f' -> in.getDouble();
      case 'd' -> new BigDecimal(new BigInteger(readText(in).getBytes(ISO_8859_1)), in.getInt());
      case 'i' -> Instant.ofEpochSecond(in.getLong(), in.getInt());
      case 'c' -> TimeValues.read(readText(in));
      case 'h' -> new UnstoredValue.Text(in.getLong());
      case 'b' -> new UnstoredValue.Neighbours(in.getLong(), in.getLong());
      case '?' -> UnstoredValue.UNCHECKED;
      case '-' -> null;
      default -> throw new IllegalArgumentException("unknown tag");
    };
  }

  private static @Raw String readText(ByteBuffer in) {
    int length = in.getInt();
    checkArgument(length >= 0 && length <= in.remaining());
    byte[] bytes = new byte[length];
    in.get(bytes);
    return RawText.of(bytes);
  }
}
