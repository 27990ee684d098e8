package io.reffilter.core.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SerialFormTest {
  private static final GitId ID = GitId.parse("0123456789abcdef0123456789abcdef01234567");
  private static final GitText TAG = GitText.of("v1");

  /** The start of every stream: it names the form's class and its field. */
  private static final String HEADER =
      "rO0ABXNyACNpby5yZWZmaWx0ZXIuY29yZS52YWx1ZXMuU2VyaWFsRm9ybQAAAAAAAAABAgABWwAFYnl0ZXN0AAJbQnhwdXIAAltCrPMX+AYIVOACAAB4cA==";

  /** Each value with what release 0.5.0 writes after the header. These must stay readable. */
  static Stream<Arguments> samples() {
    return Stream.of(
        Arguments.of(
            ID,
            "AAAAVQEAAAAoADAAMQAyADMANAA1ADYANwA4ADkAYQBiAGMAZABlAGYAMAAxADIAMwA0ADUANgA3ADgAOQBhAGIAYwBkAGUAZgAwADEAMgAzADQANQA2ADc="),
        Arguments.of(
            GitId.parse("ab".repeat(32)),
            "AAAAhQEAAABAAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGIAYQBiAGEAYgBhAGI="),
        Arguments.of(
            GitText.ofLatin1("a long text with \u00e4")
                .slice(17, 18)
                .withFallback(Charset.forName("KOI8-R")),
            "AAAAFgIAAAAB5AAAAAYASwBPAEkAOAAtAFI="),
        Arguments.of(new GitDate(1L << 40, -530), "AAAADQMAAAEAAAAAAP///e4="),
        Arguments.of(
            new Person(TAG, GitText.of("a@b"), new GitDate(1, 100), GitText.EMPTY),
            "AAAAagQCAAAAAnYxAAAACgBJAFMATwAtADgAOAA1ADkALQAxAgAAAANhQGIAAAAKAEkAUwBPAC0AOAA4ADUAOQAtADEDAAAAAAAAAAEAAABkAgAAAAAAAAAKAEkAUwBPAC0AOAA4ADUAOQAtADE="),
        Arguments.of(
            new Person(TAG, null, null, TAG),
            "AAAAQQQCAAAAAnYxAAAACgBJAFMATwAtADgAOAA1ADkALQAxAAACAAAAAnYxAAAACgBJAFMATwAtADgAOAA1ADkALQAx"),
        Arguments.of(new AheadBehind(1, 2), "AAAACQUAAAABAAAAAg=="),
        Arguments.of(new Tracking(new AheadBehind(3, 0)), "AAAACgYFAAAAAwAAAAA="),
        Arguments.of(new Tracking(null), "AAAAAgYA"),
        Arguments.of(
            ReleaseVersion.parse("v1.0-rc1").orElseThrow(), "AAAAFQcAAAAIAHYAMQAuADAALQByAGMAMQ=="),
        Arguments.of(
            NearestTag.of(TAG, 3, ID, GitText.of("v1-3"))
                .withTagged(ID, List.of(TAG, GitText.of("x"))),
            "AAABMAgCAAAAAnYxAAAACgBJAFMATwAtADgAOAA1ADkALQAxAAAAAwEAAAAoADAAMQAyADMANAA1ADYANwA4ADkAYQBiAGMAZABlAGYAMAAxADIAMwA0ADUANgA3ADgAOQBhAGIAYwBkAGUAZgAwADEAMgAzADQANQA2ADcCAAAABHYxLTMAAAAKAEkAUwBPAC0AOAA4ADUAOQAtADEBAAAAKAAwADEAMgAzADQANQA2ADcAOAA5AGEAYgBjAGQAZQBmADAAMQAyADMANAA1ADYANwA4ADkAYQBiAGMAZABlAGYAMAAxADIAMwA0ADUANgA3AAAAAgIAAAACdjEAAAAKAEkAUwBPAC0AOAA4ADUAOQAtADECAAAAAXgAAAAKAEkAUwBPAC0AOAA4ADUAOQAtADE="),
        Arguments.of(
            NearestTag.of(null, 0, ID, GitText.of("0123")),
            "AAAAgQgAAAAAAAEAAAAoADAAMQAyADMANAA1ADYANwA4ADkAYQBiAGMAZABlAGYAMAAxADIAMwA0ADUANgA3ADgAOQBhAGIAYwBkAGUAZgAwADEAMgAzADQANQA2ADcCAAAABDAxMjMAAAAKAEkAUwBPAC0AOAA4ADUAOQAtADEAAAAAAA=="),
        Arguments.of(
            ContainingTag.of(TAG, "~2", GitText.of("v1~2")),
            "AAAASQkCAAAAAnYxAAAACgBJAFMATwAtADgAOAA1ADkALQAxAAAAAgB+ADICAAAABHYxfjIAAAAKAEkAUwBPAC0AOAA4ADUAOQAtADE="),
        Arguments.of(DescribeOptions.defaults(), "AAAAEgoAAAAAAAAAAAAAAAAA/////w=="),
        Arguments.of(
            DescribeOptions.defaults()
                .withLightweightTags(true)
                .withLong(true)
                .withAllRefs(true)
                .withDigits(0)
                .matching("v*", "\udc80")
                .excluding("x"),
            "AAAAJgoBAAEAAQAAAAIAAAACAHYAKgAAAAHcgAAAAAEAAAABAHgAAAAA"));
  }

  private static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws Exception {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aStoredValueOpensWhole(Object value, String stored) throws Exception {
    Object opened =
        read(Bytes.concat(Base64.getDecoder().decode(HEADER), Base64.getDecoder().decode(stored)));
    assertThat(opened)
        .isEqualTo(value)
        .hasToString(value.toString())
        .usingRecursiveComparison()
        .withEqualsForType(GitText::equals, GitText.class)
        .isEqualTo(value);
    assertThat(read(write(value))).isEqualTo(value);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void damageIsRefusedOrGivesASoundValue(Object value, String unused) throws Exception {
    byte[] sound = write(value);
    int refusals = 0;
    for (int at = Base64.getDecoder().decode(HEADER).length + Integer.BYTES;
        at < sound.length;
        at++) {
      byte[] damaged = sound.clone();
      damaged[at] ^= 0x7f;
      try {
        Object opened = read(damaged);
        assertThat(read(write(opened))).isInstanceOf(value.getClass()).isEqualTo(opened);
      } catch (InvalidObjectException e) {
        refusals++;
      }
    }
    assertThat(refusals).isPositive();
  }

  @Test
  void aValuesOwnFieldsAreNeverRead() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          @Override
          protected void writeClassDescriptor(ObjectStreamClass type) throws IOException {
            super.writeClassDescriptor(
                type.forClass() == SerialForm.class ? ObjectStreamClass.lookup(GitId.class) : type);
          }
        }) {
      out.writeObject(ID);
    }
    assertThatThrownBy(() -> read(bytes.toByteArray()))
        .hasMessageContaining("only read from its serial form");
  }
}
