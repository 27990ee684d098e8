package io.reffilter.core.sorting;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.GitId;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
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
 * and a tagged value per key.
 */
public record PageCursor(RefRecord ref, List<@Nullable Object> values) {
  static final String DAMAGED = "the cursor is damaged";

  /**
   * Stands for a value of a caller's own type, which is computed again from the ref's name and id.
   */
  static final Object NOT_WRITTEN = new Object();

  private static final int VERSION = 1;

  /** A cursor in name order needs no values, and may have been written without. */
  public PageCursor withoutValues(int keyCount) {
    return new PageCursor(ref, Collections.nCopies(keyCount, NOT_WRITTEN));
  }

  public String encode(int orderSignature) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeByte(VERSION);
    out.writeInt(orderSignature);
    writeText(out, ref.name());
    writeText(out, ref.id().name());
    for (Object value : values) {
      if (value instanceof Long number) {
        out.writeByte('n');
        out.writeLong(number);
      } else if (value instanceof String text) {
        out.writeByte('t');
        writeText(out, text);
      } else {
        out.writeByte(value == null ? '-' : '?');
      }
    }
    return Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
  }

  private static void writeText(ByteArrayDataOutput out, String raw) {
    out.writeInt(raw.length());
    out.write(raw.getBytes(ISO_8859_1));
  }

  public static PageCursor decode(String cursor, int orderSignature) {
    PageCursor decoded;
    int signature;
    try {
      ByteBuffer in = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
      checkArgument(in.get() == VERSION);
      signature = in.getInt();
      RefRecord ref = RefRecord.direct(readText(in), GitId.parse(readText(in)));
      List<@Nullable Object> values = new ArrayList<>();
      while (in.hasRemaining()) {
        values.add(readValue(in));
      }
      decoded = new PageCursor(ref, values);
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      throw new IllegalArgumentException(DAMAGED, e);
    }
    checkArgument(signature == orderSignature, "the cursor was made for another sort order");
    return decoded;
  }

  private static @Nullable Object readValue(ByteBuffer in) {
    return switch (in.get()) {
      case 'n' -> in.getLong();
      case 't' -> readText(in);
      case '?' -> NOT_WRITTEN;
      case '-' -> null;
      default -> throw new IllegalArgumentException("unknown tag");
    };
  }

  private static String readText(ByteBuffer in) {
    int length = in.getInt();
    checkArgument(length >= 0 && length <= in.remaining());
    byte[] bytes = new byte[length];
    in.get(bytes);
    return RawText.of(bytes);
  }
}
