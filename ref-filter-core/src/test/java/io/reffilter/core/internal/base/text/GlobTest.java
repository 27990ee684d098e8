package io.reffilter.core.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "a/*, a/b, true",
    "a/*, a/b/c, false",
    "a/**, a/b/c, true",
    "a/**/c, a/c, true",
    "a/**/c, a/x/y/c, true",
    "a/**/c, a/xc, false",
    "a**/c, a/x/c, false",
    "**/c, c, true",
    "a?b, a/b, false",
    "a[!x]b, a/b, false",
    "[]a], ], true",
    "[a-], -, true",
    "[^a-c], d, true",
    "[[:digit:]x], 7, true",
    "[[:nope:]], n, false",
    "[a, a, false",
    "\\*, *, true",
    "a\\, a, false"
  })
  void matchesPaths(String pattern, String text, boolean expected) {
    assertThat(Glob.ofPath(pattern, false).matches(text)).isEqualTo(expected);
  }

  @Test
  void aNameGlobCrossesSlashesAndCanIgnoreCase() {
    assertThat(Glob.ofName("A*[X-Z]", true).matches("a/b/y")).isTrue();
    assertThat(Glob.ofName("A*", false).matches("a")).isFalse();
  }

  @Test
  void aPatternThatWouldBacktrackWithoutEndFinishes() {
    assertThat(Glob.ofPath("*a".repeat(200) + "b", false).matches("a".repeat(1000))).isFalse();
  }

  @Test
  void agreesWithARegularExpressionOnRandomPatterns() {
    List<String> globs = List.of("a", "b", "/", "?", "a*", "[ab]", "/**/");
    List<String> regexes = List.of("a", "b", "/", "[^/]", "a[^/]*", "[ab]", "/(.*/)?");
    Random random = new Random(5);
    for (int round = 0; round < 20_000; round++) {
      int[] parts = random.ints(random.nextInt(6), 0, globs.size()).toArray();
      String pattern = IntStream.of(parts).mapToObj(globs::get).collect(Collectors.joining());
      String text =
          random.ints(random.nextInt(8), 0, 3).mapToObj(globs::get).collect(Collectors.joining());
      assertThat(Glob.ofPath(pattern, false).matches(text))
          .as("%s on %s", pattern, text)
          .isEqualTo(
              text.matches(
                  IntStream.of(parts).mapToObj(regexes::get).collect(Collectors.joining())));
    }
  }
}
