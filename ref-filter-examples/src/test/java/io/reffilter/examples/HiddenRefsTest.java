package io.reffilter.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Throwables;
import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two repositories that differ only in hidden refs, their settings and their moves must look the
 * same.
 */
class HiddenRefsTest {
  private static boolean isVisible(String name) {
    return !name.matches("refs/(heads|tags|remotes/origin)/secret.*");
  }

  private static final List<String> NAMES =
      List.of(
          "main",
          "secret",
          "refs/heads/secret",
          "HEAD",
          "open",
          "heir",
          "secret/fix",
          "SECRET",
          "Secret/fix",
          "refs/heads/SECRET/",
          "origin/secret",
          "origin",
          "refs/heads/secret/x",
          "logs/refs/heads/secret",
          "main-worktree/refs/heads/secret",
          "FETCH_HEAD",
          "ORIG_HEAD",
          "main-worktree/ORIG_HEAD",
          "refs/remotes/origin/last",
          "worktrees/loose/HEAD",
          "worktrees/tree/HEAD",
          "WORKTREES/tree/HEAD");

  private static final List<String> SETTINGS =
      List.of(
          "branch.secret.description",
          "branch.secret.merge",
          "branch.open.merge",
          "branch.open.remote",
          "remote.origin.fetch",
          "core.abbrev",
          "includeIf.onbranch:secret.path");

  @TempDir Path directory;
  private GitRepo repo;
  private long now;

  enum Storage {
    FILES,
    FILES_IGNORING_CASE,
    REFTABLE,
    JGIT
  }

  static Stream<Arguments> cases() {
    return IntStream.range(0, Integer.getInteger("seeds", 1))
        .boxed()
        .flatMap(
            round ->
                Stream.of(Storage.values())
                    .map(
                        storage ->
                            Arguments.of(
                                storage, round * 5 + List.of(Storage.values()).indexOf(storage))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noAnswerDependsOnAHiddenRef(Storage storage, int seed) throws IOException {
    List<String> one = transcript(storage, seed, 2L * seed);
    List<String> other = transcript(storage, seed, 2L * seed + 1001);
    assertThat(one)
        .as("a transcript asks everything of every ref")
        .hasSizeGreaterThan(1000)
        .hasSameSizeAs(other);
    assertThat(
            IntStream.range(0, one.size())
                .filter(i -> !one.get(i).equals(other.get(i)))
                .limit(5)
                .mapToObj(i -> one.get(i) + "\n" + other.get(i) + "\n"))
        .isEmpty();
  }

  private List<String> transcript(Storage storage, int seed, long secretSeed) throws IOException {
    Path root = directory.resolve("world");
    repo = GitRepo.init(root.resolve("repo"), "sha1");
    build(new Random(seed), new Random(secretSeed * 7919), seed % 2 == 1, storage);
    GitId someId = GitId.parse("4b825dc642cb6eb9a060e54bf8d69288fbee4904");
    RefFilter.Builder builder =
        RefFilter.builder()
            .environment(Map.of("GIT_CONFIG_NOSYSTEM", "1"))
            .clock(Clock.fixed(Instant.ofEpochSecond(1_700_010_000), ZoneOffset.UTC));
    try (FileSystem folding = Jimfs.newFileSystem(Configuration.osX());
        Repository jgit =
            storage == Storage.JGIT ? new FileRepository(repo.path() + "/.git") {} : null) {
      Path path = repo.path();
      if (storage == Storage.FILES_IGNORING_CASE) {
        path = folding.getPath("/repo");
        GitRepo.copy(repo.path(), path);
      }
      try (RefFilter refs = jgit != null ? builder.of(jgit) : builder.open(path)) {
        return new Transcript(refs.restrictedTo(HiddenRefsTest::isVisible), NAMES, SETTINGS, someId)
            .lines;
      }
    } finally {
      GitRepo.delete(root);
    }
  }

  /** Each command is split at its spaces. */
  private void git(String... commands) {
    for (String command : commands) {
      Programs.run(
              repo.path(),
              Map.of("GIT_COMMITTER_DATE", now + " +0000"),
              "",
              ("git " + command).split(" ", -1))
          .outIf(0);
    }
  }

  /** Only {@code secrets} differs between the two, and it decides nothing that is visible. */
  private void build(Random open, Random secrets, boolean headIsHidden, Storage storage)
      throws IOException {
    List<String> commits = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      repo.commit("main", i == 0 ? null : commits.get(open.nextInt(i)), "Commit " + i);
      commits.add(repo.git("rev-parse", "main"));
    }
    Supplier<String> secretCommit = () -> commits.get(secrets.nextInt(commits.size()));
    now = 1_700_000_000;
    git(
        "tag -am Release v1 " + commits.get(0),
        "remote add origin ../none",
        "branch open",
        "update-ref refs/remotes/origin/main main",
        "branch -q -u origin/main main");
    repo.append(".git/short.inc", "[core]\nabbrev = 12\n");
    String secret = secrets.nextBoolean() ? "secret" : "secret/fix";
    git("branch " + secret + " " + secretCommit.get(), "tag -f secret-tag " + secretCommit.get());
    for (int round = 0; round < 3; round++) {
      now += 600;
      git(
          "update-ref -m merge:"
              + secret
              + secrets.nextInt(9)
              + " refs/heads/open "
              + commits.get(open.nextInt(commits.size())));
      if (round == 1 && open.nextBoolean()) {
        git("pack-refs --all");
      }
      git(
          "update-ref refs/heads/" + secret + " " + secretCommit.get(),
          "update-ref refs/remotes/origin/secret " + secretCommit.get());
      for (String command :
          List.of(
              "checkout -q " + secret,
              "config branch.secret.description Embargoed",
              "branch -q -u main " + secret,
              "branch -q -u " + (secrets.nextBoolean() ? secret : "origin/secret") + " open",
              "symbolic-ref refs/remotes/origin/HEAD refs/remotes/origin/secret",
              "config --add remote.origin.fetch ^refs/heads/secret-" + round,
              "config includeIf.onbranch:" + secret + ".path short.inc")) {
        if (secrets.nextInt(3) == 0) {
          git(command);
        }
      }
      git("checkout -q main");
    }
    git(
        "branch secret-first " + secretCommit.get(),
        "branch -f secret-first " + commits.get(1),
        "branch -m secret-first heir");
    git("checkout -q " + (headIsHidden ? secret : "main"));
    git(
        "fetch -q . " + secret,
        "update-ref ORIG_HEAD " + secretCommit.get(),
        "symbolic-ref refs/remotes/origin/last ORIG_HEAD");
    if (storage == Storage.REFTABLE && repo.offers("refs", "migrate")) {
      git("refs migrate --ref-format=reftable");
    } else if (storage == Storage.REFTABLE) {
      try (FileRepository jgit = new FileRepository(repo.path() + "/.git")) {
        jgit.convertRefStorage("reftable", true, false);
      }
    } else if (secrets.nextBoolean()) {
      git(
          "worktree add -q -b secret-work ../tree " + secretCommit.get(),
          "worktree add -q --detach ../loose " + secret);
      repo.append(".git/refs/heads/secret-broken", "nonsense\n");
      repo.append(".git/refs/tags/secret-dangling", "1".repeat(40) + "\n");
    }
  }

  @Test
  void aHiddenRefThatCannotBeReadIsNeitherNamedNorInTheWay() throws IOException {
    repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "First");
    repo.commit("secret/fix", "main", "Second");
    WatchedFileSystem files = new WatchedFileSystem();
    Set<String> outcomes = new HashSet<>();
    boolean failed = true;
    for (int call = 0; failed; call++) {
      // A kept instance makes fewer calls with time, so the count would pass over some.
      try (RefFilter refs = RefFilter.open(files.wrap(directory))) {
        List<String> failedCall = new ArrayList<>();
        files.after(
            call,
            (what, file) -> {
              failedCall.add(what + " " + file.getFileName());
              throw new AccessDeniedException(file.toString());
            });
        Throwable thrown =
            catchThrowable(
                () ->
                    assertThat(refs.restrictedTo(HiddenRefsTest::isVisible).query().list().names())
                        .containsExactly("refs/heads/main"));
        failed = files.disarm();
        outcomes.add(failedCall + (thrown == null ? " passes" : " fails"));
        if (thrown != null) {
          assertThat(thrown).isInstanceOf(RepositoryException.class);
          assertThat(Throwables.getCausalChain(thrown).toString()).doesNotContain("secret");
        }
      }
    }
    assertThat(outcomes).contains("[open fix] passes", "[open main] fails");
  }

  @Test
  void noIdIsHandedOutThatWasNotAskedFor() throws IOException {
    repo = GitRepo.init(directory, "sha1");
    now = 1_700_000_000;
    repo.append("file", "A line that is long enough to make a delta pay.\n".repeat(50));
    git("add file", "commit -qm open", "checkout -qb secret");
    repo.append("file", "Not yet public.\n");
    git("commit -qam secret");
    repo.feed(
        "commit refs/heads/secret-many\ncommitter C <c@example.org> 1 +0000\ndata 0\n".repeat(1000),
        "fast-import",
        "--quiet");
    git("config core.commitGraph true", "gc -q");
    Set<String> starts = new HashSet<>();
    String twin =
        repo.git("rev-list", "secret-many")
            .lines()
            .filter(id -> !starts.add(id.substring(0, 4)))
            .findFirst()
            .orElseThrow();
    AbbreviatedObjectId ambiguous = AbbreviatedObjectId.fromString(twin.substring(0, 4));

    try (Repository jgit = new FileRepository(repo.path() + "/.git");
        RefFilter all = RefFilter.of(jgit)) {
      RefFilter view = all.restrictedTo(HiddenRefsTest::isVisible);
      assertThat(all.revisions("main:file").get(0).get(Fields.deltaBaseId()))
          .isEqualTo(all.view().resolveId("secret:file"));
      assertThat(view.revisions("main:file").get(0).get(Fields.deltaBase()))
          .isEqualTo(ObjectId.zeroId());
      assertThatThrownBy(() -> view.commit(ambiguous.name()))
          .isInstanceOfSatisfying(
              UnknownRevisionException.class,
              failure -> {
                assertThat(failure.kind()).isEqualTo(UnknownRevisionException.Kind.AMBIGUOUS);
                assertThat(failure.candidates()).isEmpty();
              });
      assertThat(view.commit(twin.substring(0, 9)).id().name())
          .as("objects are not hidden")
          .isEqualTo(twin);

      try (ObjectReader open = all.view().newObjectReader();
          ObjectReader restricted = view.view().newObjectReader()) {
        for (AbbreviatedObjectId prefix : List.of(ambiguous, AbbreviatedObjectId.fromString(""))) {
          assertThat(open.resolve(prefix)).hasSizeGreaterThan(1);
          assertThatThrownBy(() -> restricted.resolve(prefix))
              .isInstanceOfSatisfying(
                  AmbiguousObjectException.class,
                  failure -> assertThat(failure.getCandidates()).isEmpty());
        }
        AbbreviatedObjectId unique = restricted.abbreviate(ObjectId.fromString(twin), 4);
        assertThat(unique.name()).isEqualTo(repo.git("rev-parse", "--short=4", twin));
        assertThat(restricted.resolve(unique)).containsExactly(ObjectId.fromString(twin));
        assertThat(
                List.of(open.getCommitGraph().isPresent(), restricted.getCommitGraph().isPresent()))
            .containsExactly(true, false);
      }

      repo.append(".git/shallow", repo.git("rev-parse", "main", "secret") + "\n");
      try (ObjectReader restricted = view.view().newObjectReader()) {
        assertThat(restricted.getShallowCommits()).containsExactly(jgit.resolve("main"));
      }
    }
  }

  @Test
  void aNameThatIsNotUtf8DoesNotPassForAnother() throws IOException {
    repo = GitRepo.init(directory, "sha1");
    repo.commit("café", null, "First");
    repo.feed(
        "create refs/heads/caf\351 " + repo.git("rev-parse", "café") + "\n",
        "update-ref",
        "--stdin");
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.query().list().names()).containsExactly("refs/heads/café", "refs/heads/café");
      assertThat(refs.restrictedTo("refs/heads/café"::equals).query().list())
          .singleElement()
          .returns(GitText.of("refs/heads/café"), ref -> ref.get(Fields.name()));
    }
  }
}
