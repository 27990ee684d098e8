package io.reffilter.core.values;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is serialized in place of a value. It is stored data: this class's name, its field and every
 * form below must stay readable for good. A value that needs more gets a new tag.
 *
 * <p>The form is a tag and then the value's parts. It is read back through the public factories,
 * which check them. Gradle's configuration cache follows the same two methods.
 */
final class SerialForm implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int ABSENT = 0;
  private static final int ID = 1;
  private static final int TEXT = 2;
  private static final int DATE = 3;
  private static final int PERSON = 4;
  private static final int COUNTS = 5;
  private static final int TRACKING = 6;
  private static final int VERSION = 7;
  private static final int NEAREST_TAG = 8;
  private static final int CONTAINING_TAG = 9;
  private static final int DESCRIBE_OPTIONS = 10;

  private final byte[] bytes;

  private SerialForm(byte[] bytes) {
    this.bytes = bytes;
  }

  static Object of(Object value) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    write(value, out);
    return new SerialForm(out.toByteArray());
  }

  /** For a stream that holds a value's own fields, which nothing has checked. */
  static InvalidObjectException refusal() {
    return new InvalidObjectException("this value is only read from its serial form");
  }

  private static void write(@Nullable Object value, ByteArrayDataOutput out) {
    if (value == null) {
      out.write(ABSENT);
    } else if (value instanceof GitId id) {
      out.write(ID);
      writeString(id.name(), out);
    } else if (value instanceof GitText text) {
      out.write(TEXT);
      out.writeInt(text.length());
      out.write(text.toByteArray());
      writeString(text.fallback().name(), out);
    } else if (value instanceof GitDate date) {
      out.write(DATE);
      out.writeLong(date.epochSecond());
      out.writeInt(date.zone());
    } else if (value instanceof Person person) {
      out.write(PERSON);
      writeAll(out, person.name(), person.email(), person.date(), person.line());
    } else if (value instanceof AheadBehind counts) {
      out.write(COUNTS);
      out.writeInt(counts.ahead());
      out.writeInt(counts.behind());
    } else if (value instanceof Tracking tracking) {
      out.write(TRACKING);
      write(tracking.counts(), out);
    } else if (value instanceof ReleaseVersion version) {
      out.write(VERSION);
      writeString(version.toString(), out);
    } else if (value instanceof NearestTag nearest) {
      out.write(NEAREST_TAG);
      write(nearest.tag().orElse(null), out);
      out.writeInt(nearest.distance());
      writeAll(out, nearest.id(), nearest.text(), nearest.taggedCommit().orElse(null));
      out.writeInt(nearest.tags().size());
      writeAll(out, nearest.tags().toArray());
    } else if (value instanceof ContainingTag containing) {
      out.write(CONTAINING_TAG);
      write(containing.tag().orElse(null), out);
      writeString(containing.path(), out);
      write(containing.text(), out);
    } else {
      out.write(DESCRIBE_OPTIONS);
      writeOptions((DescribeOptions) value, out);
    }
  }

  private static void writeAll(ByteArrayDataOutput out, @Nullable Object... values) {
    for (Object value : values) {
      write(value, out);
    }
  }

  private static void writeOptions(DescribeOptions options, ByteArrayDataOutput out) {
    for (boolean on :
        List.of(
            options.lightweightTags(),
            options.firstParent(),
            options.isLong(),
            options.always(),
            options.allRefs())) {
      out.writeBoolean(on);
    }
    for (List<String> globs : List.of(options.patterns(), options.excludes())) {
      out.writeInt(globs.size());
      globs.forEach(glob -> writeString(glob, out));
    }
    out.writeInt(options.digits().orElse(-1));
  }

  /** As chars, since a string may have lone surrogates, and be too long for {@code writeUTF}. */
  private static void writeString(String text, ByteArrayDataOutput out) {
    out.writeInt(text.length());
    out.writeChars(text);
  }

  private Object readResolve() throws InvalidObjectException {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      Object value = read(in.readUnsignedByte(), in);
      checkArgument(in.available() == 0, "bytes follow its end");
      return value;
    } catch (IOException | RuntimeException e) {
      InvalidObjectException invalid =
          new InvalidObjectException(
              "a serialized value is damaged, or is from a later release: " + e);
      invalid.initCause(e);
      throw invalid;
    }
  }

  private static Object read(int tag, DataInputStream in) throws IOException {
    return switch (tag) {
      case ID -> GitId.parse(readString(in));
      case TEXT ->
          GitText.wrap(in.readNBytes(readCount(in))).withFallback(Charset.forName(readString(in)));
      case DATE -> new GitDate(in.readLong(), in.readInt());
      case PERSON ->
          new Person(
              readText(in),
              (GitText) readIfPresent(TEXT, in),
              (GitDate) readIfPresent(DATE, in),
              readText(in));
      case COUNTS -> new AheadBehind(in.readInt(), in.readInt());
      case TRACKING -> new Tracking((AheadBehind) readIfPresent(COUNTS, in));
      case VERSION -> ReleaseVersion.parse(readString(in)).orElseThrow();
      case NEAREST_TAG -> readNearestTag(in);
      case CONTAINING_TAG ->
          ContainingTag.of((GitText) readIfPresent(TEXT, in), readString(in), readText(in));
      case DESCRIBE_OPTIONS -> readOptions(in);
      default -> throw new IllegalArgumentException("unknown tag " + tag);
    };
  }

  private static @Nullable Object readIfPresent(int expected, DataInputStream in)
      throws IOException {
    int tag = in.readUnsignedByte();
    checkArgument(tag == ABSENT || tag == expected, "tag %s stands in place of %s", tag, expected);
    return tag == ABSENT ? null : read(tag, in);
  }

  private static GitText readText(DataInputStream in) throws IOException {
    return (GitText) requireNonNull(readIfPresent(TEXT, in));
  }

  private static NearestTag readNearestTag(DataInputStream in) throws IOException {
    NearestTag nearest =
        NearestTag.of(
            (GitText) readIfPresent(TEXT, in),
            in.readInt(),
            (GitId) requireNonNull(readIfPresent(ID, in)),
            readText(in));
    GitId tagged = (GitId) readIfPresent(ID, in);
    List<GitText> tags = new ArrayList<>();
    for (int left = readCount(in); left > 0; left--) {
      tags.add(readText(in));
    }
    return tagged == null ? nearest : nearest.withTagged(tagged, tags);
  }

  private static DescribeOptions readOptions(DataInputStream in) throws IOException {
    DescribeOptions options =
        DescribeOptions.defaults()
            .withLightweightTags(in.readBoolean())
            .withFirstParent(in.readBoolean())
            .withLong(in.readBoolean())
            .withAlways(in.readBoolean())
            .withAllRefs(in.readBoolean())
            .matching(readStrings(in))
            .excluding(readStrings(in));
    int digits = in.readInt();
    return digits == -1 ? options : options.withDigits(digits);
  }

  private static String[] readStrings(DataInputStream in) throws IOException {
    String[] strings = new String[readCount(in)];
    for (int i = 0; i < strings.length; i++) {
      strings[i] = readString(in);
    }
    return strings;
  }

  private static String readString(DataInputStream in) throws IOException {
    char[] chars = new char[readCount(in)];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = in.readChar();
    }
    return new String(chars);
  }

  /** Each element takes a byte or more, so a damaged count cannot exhaust the heap. */
  private static int readCount(DataInputStream in) throws IOException {
    int count = in.readInt();
    checkArgument(count >= 0 && count <= in.available(), "a length of %s does not fit", count);
    return count;
  }
}
