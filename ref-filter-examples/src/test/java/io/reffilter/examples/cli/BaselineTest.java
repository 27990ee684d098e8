package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.GitRepo;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays git's recorded answers. {@code -Dbaselines.record=<git>} records them again first. */
class BaselineTest {
  private static final List<String> GROUPS = List.of("basics", "atoms", "listings", "layouts");
  private static final Map<String, Baselines> BY_FORMAT = new HashMap<>();
  private static final TimeZone OWN_ZONE = TimeZone.getDefault();

  /** JGit knows no other worktree, no conditional include, and no git directory set apart. */
  private static final Pattern REPOSITORIES_BEYOND_JGIT =
      Pattern.compile("worktrees.*|gitfile|config-includes");

  /** What JGit does not tell: how an object is stored, and whether a ref is packed. */
  private static final Pattern ARGUMENTS_BEYOND_JGIT =
      Pattern.compile("objectsize:disk|deltabase|%\\(\\*?flag|=-?flag");

  enum Route {
    MAPPED,
    UNMAPPED,
    JGIT
  }

  @BeforeAll
  static void unpack(@TempDir Path directory) throws IOException {
    TimeZone.setDefault(TimeZone.getTimeZone(Baselines.ZONE));
    String git = System.getProperty("baselines.record");
    for (String format : GitRepo.objectFormats()) {
      BY_FORMAT.put(format, new Baselines(format, directory));
      for (String group : git == null ? List.<String>of() : GROUPS) {
        BY_FORMAT.get(format).record(group, git);
      }
    }
  }

  @AfterAll
  static void restoreZone() {
    TimeZone.setDefault(OWN_ZONE);
  }

  static Stream<Arguments> replays() {
    List<Arguments> replays = new ArrayList<>();
    for (String group : GROUPS) {
      for (Route route : Route.values()) {
        replays.add(Arguments.of("sha1", group, route));
        if (route == Route.MAPPED
            || (route == Route.UNMAPPED && Boolean.getBoolean("exhaustive"))) {
          replays.add(Arguments.of("sha256", group, route));
        }
      }
    }
    return replays.stream();
  }

  @ParameterizedTest
  @MethodSource("replays")
  void givesGitsBytes(String format, String group, Route route) throws IOException {
    Baselines baselines = BY_FORMAT.get(format);
    List<String> faults = new ArrayList<>();
    int replayed = 0;
    for (Baselines.Case recorded : baselines.cases(group)) {
      for (String repository : recorded.list("repos")) {
        if (Baselines.canHold(repository)
            && (route != Route.JGIT || jgitCanAnswer(recorded, repository))) {
          replayed++;
          String fault = faultOf(baselines, recorded, repository, route);
          if (fault != null) {
            faults.add(
                recorded.text("id")
                    + " in "
                    + repository
                    + " "
                    + recorded.list("args")
                    + ": "
                    + fault);
          }
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(replayed)
        .as("few cases are left out, even through JGit")
        .isGreaterThan(baselines.cases(group).size() / 2);
  }

  private static boolean jgitCanAnswer(Baselines.Case recorded, String repository) {
    return !REPOSITORIES_BEYOND_JGIT.matcher(repository).matches()
        && !ARGUMENTS_BEYOND_JGIT.matcher(String.join(" ", recorded.list("args"))).find();
  }

  private static String faultOf(
      Baselines baselines, Baselines.Case recorded, String repository, Route route) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Invocation invocation =
        new Invocation(
            new ByteArrayInputStream(recorded.stdin()),
            out,
            err,
            baselines.environment(),
            baselines.root.resolve(repository),
            false,
            false);
    List<Repository> borrowed = new ArrayList<>();
    invocation.opener =
        (builder, directory) -> {
          if (route != Route.JGIT) {
            return builder.memoryMapping(route == Route.MAPPED).open(directory);
          }
          borrowed.add(subclassAt(directory));
          return builder.of(borrowed.get(0));
        };
    int status = Main.run(recorded.list("args"), invocation);
    borrowed.forEach(Repository::close);

    String errors = err.toString(UTF_8);
    if (!errors
        .toLowerCase(Locale.ROOT)
        .contains(requireNonNullElse(recorded.text("mentions"), ""))) {
      return "does not mention " + recorded.text("mentions");
    }
    if (recorded.text("stdout") == null) {
      return status == 0 || errors.isBlank() ? "must fail with a message" : null;
    }
    return status != 0
        ? errors
        : firstDifference(
            baselines.withRoot(GitText.of(recorded.text("stdout")).toLatin1()),
            out.toString(ISO_8859_1));
  }

  private static String firstDifference(String expected, String actual) {
    int at = Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
    int line = expected.lastIndexOf('\n', at - 1) + 1;
    return at < 0
        ? null
        : "expected '%.200s' but got '%.200s'"
            .formatted(expected.substring(line), actual.substring(line));
  }

  /** A subclass is read through JGit alone. */
  private static Repository subclassAt(Path directory) {
    try {
      FileRepositoryBuilder found = new FileRepositoryBuilder().findGitDir(directory.toFile());
      return new FileRepository(found.setup()) {};
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
