package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.reffilter.core.Conditions;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.GitRepo.Storage;
import io.reffilter.fixtures.Question;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads repositories in memory under the naming rules of Windows, macOS and Unix. */
class ForeignFileSystemTest {
  private static final String COMPOSED = "caf\u00e9";
  private static final String DECOMPOSED = "cafe\u0301";

  enum Rules {
    WINDOWS,
    MAC,
    UNIX;

    FileSystem create() {
      return Jimfs.newFileSystem(
          switch (this) {
            case WINDOWS -> Configuration.windows();
            case MAC -> Configuration.osX();
            case UNIX -> Configuration.unix();
          });
    }
  }

  @TempDir Path root;

  static Stream<Arguments> systems() {
    return GitRepo.objectFormats().stream()
        .flatMap(format -> Stream.of(Rules.values()).map(rules -> Arguments.of(format, rules)));
  }

  /** An absolute path as git writes it. */
  private static String spelled(Path path) {
    return path.toString().replace('\\', '/');
  }

  /** Copies everything in, and mends the absolute paths that git wrote. */
  private Path copyInto(FileSystem system) throws IOException {
    Path copy = system.getPath("Some Repos").toAbsolutePath();
    GitRepo.copy(root, copy);
    for (String name :
        List.of(
            "linked/.git",
            "repo/.git/worktrees/linked/gitdir",
            "repo/.git/objects/info/alternates")) {
      Path file = copy.resolve(name);
      if (Files.exists(file)) {
        Files.writeString(
            file, Files.readString(file).replace(root.toRealPath().toString(), spelled(copy)));
      }
    }
    return copy;
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS_AND_STORAGES)
  void everyAnswerIsAsOnDisk(String format, Storage storage) throws IOException {
    GitRepo.storedAs(storage, root, format)
        .git("config", "-f", ".git/config", "core.precomposeUnicode", "true");
    String original = root.toRealPath().toString();
    for (Rules rules : Rules.values()) {
      try (FileSystem system = rules.create()) {
        Path copy = copyInto(system);
        String real = spelled(copy.toRealPath());
        for (String start : List.of("repo", "repo/.git", "repo/.git/objects", "linked")) {
          if (!Files.exists(root.resolve(start))) {
            continue;
          }
          try (RefFilter onDisk = Question.isolated().open(root.resolve(start));
              RefFilter inMemory = Question.isolated().open(copy.resolve(start))) {
            for (Question question : Question.values()) {
              assertThat(question.ask(inMemory.query()))
                  .as("%s from %s on %s", question, start, rules)
                  .isEqualTo(
                      question.ask(onDisk.query()).stream()
                          .map(row -> row.replace(original, real))
                          .toList());
            }
          }
        }
      }
    }
  }

  private GitRepo withUpstream(String format, String stored, String configured) throws IOException {
    GitRepo repo = GitRepo.init(root.resolve("repo"), format);
    repo.commit("main", null, "First");
    repo.append(".git/refs/remotes/origin/" + stored, repo.git("rev-parse", "main") + "\n");
    repo.append(
        ".git/config",
        """
        [remote "origin"]
        fetch = +refs/heads/*:refs/remotes/origin/*
        [branch "main"]
        remote = origin
        merge = refs/heads/%s
        """
            .formatted(configured));
    return repo;
  }

  private void inspect(Rules rules, Consumer<RefFilter> check) throws IOException {
    try (FileSystem system = rules.create();
        RefFilter filter = Question.isolated().open(copyInto(system).resolve("repo"))) {
      check.accept(filter);
    }
  }

  /** The answer must not depend on whether the query has listed the remote's refs. */
  private static void assertGone(RefFilter filter, boolean gone) {
    for (RefQuery query : List.of(filter.query().branches(), filter.query())) {
      assertThat(query.list().get(0).get(Fields.upstreamTracking()).isGone()).isEqualTo(gone);
      assertThat(query.where(Conditions.upstreamGone()).list()).hasSize(gone ? 1 : 0);
    }
  }

  @ParameterizedTest
  @MethodSource("systems")
  void looseRefsFollowTheRulesForCase(String format, Rules rules) throws IOException {
    withUpstream(format, "Feature/x", "feature/x");
    inspect(
        rules,
        filter -> {
          assertGone(filter, rules == Rules.UNIX);
          assertThat(filter.query().remoteBranches().list().names())
              .containsExactly("refs/remotes/origin/Feature/x");
        });
  }

  @ParameterizedTest
  @MethodSource("systems")
  void packedRefsKeepTheirCase(String format, Rules rules) throws IOException {
    withUpstream(format, "Feature/x", "feature/x").git("pack-refs", "--all");
    inspect(rules, filter -> assertGone(filter, true));
  }

  @ParameterizedTest
  @MethodSource("systems")
  void looseRefsFollowTheRulesForUnicode(String format, Rules rules) throws IOException {
    withUpstream(format, DECOMPOSED, COMPOSED);
    inspect(rules, filter -> assertGone(filter, rules != Rules.MAC));
  }

  @ParameterizedTest
  @MethodSource("systems")
  void namesArePrecomposedWhereBothSpellingsAreOneFile(String format, Rules rules)
      throws IOException {
    withUpstream(format, DECOMPOSED + "/" + DECOMPOSED, "main")
        .append(".git/config", "[core]\nprecomposeUnicode = true\n");
    String name = rules == Rules.MAC ? COMPOSED : DECOMPOSED;
    inspect(
        rules,
        filter ->
            assertThat(filter.query().remoteBranches().list().names())
                .containsExactly("refs/remotes/origin/" + name + "/" + name));
  }

  @ParameterizedTest
  @MethodSource("systems")
  void packedRefsMayHaveNamesThatNoFileCan(String format, Rules rules) throws IOException {
    GitRepo repo = withUpstream(format, "a<b>/c|d", "a<b>/c|d");
    repo.git("pack-refs", "--all");
    inspect(
        rules,
        filter -> {
          assertGone(filter, false);
          assertThat(
                  Question.rows(
                      filter
                          .query()
                          .matching("refs/remotes/origin/a<b>/")
                          .mergedInto("origin/a<b>/c|d"),
                      Fields.shortName()))
              .containsExactly("refs/remotes/origin/a<b>/c|d origin/a<b>/c|d");
          assertThatThrownBy(() -> filter.view().resolveId("no|such"))
              .isInstanceOf(UnknownRevisionException.class);
        });
  }

  @ParameterizedTest
  @MethodSource("systems")
  void aBackslashSeparatesNoRefNames(String format, Rules rules) throws IOException {
    withUpstream(format, "feature/x", "feature/x");
    inspect(
        rules,
        filter -> {
          assertThat(filter.query().matching("refs/remotes/origin\\feature/").list()).isEmpty();
          assertThatThrownBy(() -> filter.view().resolveId("origin\\feature\\x"))
              .isInstanceOf(UnknownRevisionException.class);
        });
  }
}
