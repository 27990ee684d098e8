package io.reffilter.core.internal.base.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PosixRegexTest {
  private final Random random = new Random(7);

  private static boolean finds(String expression, String text) {
    return new PosixRegex(expression, new Progress(null, null)).isFoundIn(text);
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String expression(int depth) {
    StringBuilder all = new StringBuilder();
    for (int i = random.nextInt(3); i >= 0; i--) {
      all.append(
              depth > 0 && random.nextInt(3) == 0
                  ? "(" + expression(depth - 1) + pick("", "|" + expression(depth - 1)) + ")"
                  : pick("a", "b", "c", ".", "[ab]", "[^a]", "\\w", "\\s"))
          .append(pick("", "", "", "*", "+", "?", "{2}", "{1,2}", "{2,}"));
    }
    return all.toString();
  }

  private String anchored() {
    return pick("", "^", "\\b")
        + pick(expression(2), "(a|b+|c.)" + expression(1) + "\\1")
        + pick("", "$", "\\b");
  }

  private String text() {
    StringBuilder text = new StringBuilder("a");
    for (int i = random.nextInt(8); i > 0; i--) {
      text.append(pick("a", "b", "c", " "));
    }
    return text.toString();
  }

  @Test
  void bothEnginesAgreeWithJava() {
    for (int i = 0; i < 5000; i++) {
      String expression = anchored();
      String text = text();
      boolean expected = Pattern.compile(expression).matcher(text).find();
      assertThat(finds(expression, text)).as("%s in %s", expression, text).isEqualTo(expected);
      assertThat(new RegexBacktracker(text, steps -> {}).finds(RegexParser.parse(expression)))
          .as("backtracking %s in %s", expression, text)
          .isEqualTo(expected);
    }
  }

  @Test
  void agreesWithGit(@TempDir Path directory) throws IOException {
    try (TestRepo repo = TestRepo.onDisk(directory)) {
      for (int i = 0; i < 100; i++) {
        // Back-references are left to Java: some C libraries get them wrong.
        String expression = pick("", "^", "\\<") + expression(1) + pick("", "$", "\\>", "c+?");
        String text = text();
        ObjectId commit = repo.commit(text);
        String found =
            repo.git("rev-parse", "--revs-only", commit.name() + "^{/(" + expression + ")}");
        assertThat(finds(expression, text))
            .as("%s in %s", expression, text)
            .isEqualTo(found.contains(commit.name()));
      }
    }
  }

  @Test
  void nestedRepetitionsAreAnswered() {
    assertThat(finds("((((){999}){999}){999}){999}", "a")).isTrue();
    assertThat(finds("((a{999}){999}){999}", "aaa")).isFalse();
    assertThat(finds("(a*)*b", "a".repeat(10_000))).isFalse();
    assertThat(finds("(".repeat(511) + "a" + ")".repeat(511), "a")).isTrue();
    assertThat(finds("^(x).*\\1$", "x" + "a".repeat(200_000) + "x")).isTrue();
  }

  @Test
  void openChoicesAreLimited() {
    assertThatThrownBy(() -> finds("^(a|b)*\\1c", "a".repeat(100_000)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("open choices");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a*)*b", "(a*)*\\1b", "(a{999}){999}"})
  void theSearchOfOneMessageCanBeCancelled(String expression) {
    Progress cancelled =
        new Progress(
            new EmptyProgressMonitor() {
              @Override
              public boolean isCancelled() {
                return true;
              }
            },
            null);
    assertThatThrownBy(() -> new PosixRegex(expression, cancelled).isFoundIn("a".repeat(5000)))
        .isInstanceOf(QueryCancelledException.class);
  }
}
