package io.reffilter.examples;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a valid input of each parser at random: only the documented exceptions may come out. */
class ParserPropertyTest {
  static List<String> names() {
    return Parsers.NAMES;
  }

  @ParameterizedTest
  @MethodSource("names")
  void onlyDocumentedExceptionsComeOut(String name, @TempDir Path directory) throws IOException {
    Parsers.Parser parser = Parsers.named(name, directory);
    Random random = new Random(name.hashCode());
    int rounds = Boolean.getBoolean("exhaustive") ? 150 : 75;
    for (int round = 0; round < rounds; round++) {
      byte[] sample = parser.samples().get(round % parser.samples().size());
      byte[] input = round < parser.samples().size() ? sample : mutate(sample, random);
      org.assertj.core.api.Assertions.assertThatCode(() -> parser.feed(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }

  private static byte[] mutate(byte[] sample, Random random) {
    List<Byte> bytes = new ArrayList<>(Bytes.asList(sample));
    for (int changes = 1 + random.nextInt(3); changes > 0 && !bytes.isEmpty(); changes--) {
      int at = random.nextInt(bytes.size());
      switch (random.nextInt(6)) {
        case 0 -> bytes.subList(at, Math.min(bytes.size(), at + 1 + random.nextInt(20))).clear();
        case 1 -> bytes.add(at, sample[random.nextInt(sample.length)]);
        case 2 -> bytes.set(at, sample[random.nextInt(sample.length)]);
        default -> bytes.set(at, (byte) random.nextInt(256));
      }
    }
    return Bytes.toArray(bytes);
  }
}
