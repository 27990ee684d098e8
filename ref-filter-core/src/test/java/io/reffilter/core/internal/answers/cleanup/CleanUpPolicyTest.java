package io.reffilter.core.internal.answers.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each reason to keep a branch, and what the reasons stand on. The clone is of {@code ../up}. */
class CleanUpPolicyTest {
  private static final CleanUpPolicy DEFAULTS = CleanUpPolicy.defaults();

  @TempDir Path directory;
  private Path clone;
  private long now = 1_700_000_000;

  @BeforeEach
  void cloneARepository() {
    clone = directory;
    git(
        "init -q -b main up",
        "-C up commit -q --allow-empty -m one",
        "-C up commit -q --allow-empty -m two",
        "-C up config receive.denyCurrentBranch updateInstead",
        "clone -q up clone");
    clone = directory.resolve("clone");
  }

  /** Each command is split at its spaces, and takes a minute. */
  private void git(String... commands) {
    for (String command : commands) {
      String date = (now += 60) + " +0000";
      Programs.run(
              clone,
              Map.of("GIT_AUTHOR_DATE", date, "GIT_COMMITTER_DATE", date),
              "",
              ("git " + command).split(" ", -1))
          .outIf(0);
    }
  }

  private void commit(String file) throws IOException {
    Files.writeString(clone.resolve(file), file);
    git("add .", "commit -qm " + file);
  }

  private void squash(String branch) {
    git("checkout -q main", "merge -q --squash " + branch, "commit -qm squash", "push -q");
  }

  private RefFilter open() {
    return RefFilter.builder()
        .clock(Clock.fixed(Instant.ofEpochSecond(now), ZoneOffset.UTC))
        .open(clone);
  }

  /** Asks two days later, when no branch is new. */
  private List<String> verdicts(CleanUpPolicy policy) {
    now += 2 * 86_400;
    try (RefFilter refs = open()) {
      return refs.query().branches().list().stream()
          .map(ref -> ref.get(Fields.bareName()) + " " + ref.get(Fields.cleanUp(policy)))
          .toList();
    }
  }

  private <T> T read(String branch, Field<T> field) {
    try (RefFilter refs = open()) {
      return refs.find(branch).orElseThrow().get(field);
    }
  }

  @Test
  void namesAndSettingsProtect() {
    List<String> usual =
        List.of(
            "master",
            "trunk",
            "develop",
            "dev",
            "staging",
            "stable",
            "production",
            "release/1/x",
            "own");
    List<String> configured = List.of("demo/a/b", "full", "pinned");
    Stream.of(usual, configured, List.of("lts-1", "done"))
        .flatMap(List::stream)
        .forEach(name -> git("branch " + name));
    git(
        "config init.defaultBranch own",
        "config reffilter.protect demo/*",
        "config --add reffilter.protect refs/heads/full",
        "config branch.pinned.deleteMerged false");
    assertThat(verdicts(DEFAULTS.protecting("lts-*")))
        .filteredOn(line -> !line.contains(" protected"))
        .containsExactly("done removable");
    assertThat(verdicts(DEFAULTS.withDefaultProtections(false)))
        .containsAll(Lists.transform(usual, name -> name + " removable"))
        .containsAll(Lists.transform(configured, name -> name + " protected"))
        .contains("main base,checked-out");
  }

  @Test
  void basesTheirNamesakesAndSymbolicRefsStay() {
    git(
        "branch next",
        "push -q -u origin next",
        "branch theirs",
        "branch old main~1",
        "branch target main~1",
        "symbolic-ref refs/heads/alias refs/heads/target",
        "symbolic-ref refs/remotes/other/HEAD refs/remotes/other/theirs");
    assertThat(verdicts(DEFAULTS))
        .contains("alias symbolic", "next removable", "target needed", "theirs base");
    for (String base :
        List.of("origin/next", "next@{u}", "next^{commit}", read("next", Fields.id()).name())) {
      assertThat(verdicts(DEFAULTS.withBases(base)))
          .as(base)
          .contains("next base", "old removable");
    }
    assertThat(verdicts(DEFAULTS.withBases("main~1"))).contains("next not-landed");
    assertThat(read("origin/next", Fields.cleanUp(DEFAULTS))).isNull();
  }

  @Test
  void aBranchIsNewForADayUnlessItMovesOrHasNoLog() throws IOException {
    git(
        "branch fresh",
        "branch first",
        "branch -m first renamed",
        "branch -c main copy",
        "branch moved main~1",
        "branch -f moved main",
        "branch unlogged");
    GitRepo.delete(clone.resolve(".git/logs/refs/heads/unlogged"));
    assertThat(
            Stream.of("fresh", "renamed", "copy", "moved", "unlogged")
                .map(name -> read(name, Fields.cleanUp(DEFAULTS)).toString()))
        .containsExactly("new", "new", "new", "removable", "removable");
    assertThat(verdicts(DEFAULTS)).contains("fresh removable");
  }

  @Test
  void onlyWorkThatAnUpstreamAddsKeepsABranch() throws IOException {
    git("checkout -qb topic");
    commit("a");
    git("push -qu origin topic");
    commit("b");
    git("push -q");
    squash("topic");
    assertThat(verdicts(DEFAULTS)).contains("topic removable");
    git("checkout -q --detach topic");
    commit("c");
    git("push -q origin HEAD:topic");
    assertThat(verdicts(DEFAULTS)).contains("topic upstream-work");
    squash("origin/topic");
    assertThat(verdicts(DEFAULTS)).contains("topic removable");
  }

  @Test
  void mergingTheBaseAfterLandingChangesNothingUnlessItBringsWorkBack() throws IOException {
    git("checkout -qb topic");
    commit("a");
    git("branch late", "checkout -qb dropped main");
    commit("b");
    squash("topic");
    git("checkout -q topic", "merge -q -m sync main", "checkout -q main");
    commit("c");
    git(
        "checkout -q topic",
        "merge -q -m sync main",
        "checkout -q dropped",
        "merge -q --no-commit main",
        "rm -qf b",
        "commit -qm drop",
        "checkout -q main",
        "revert --no-edit main~1",
        "push -q",
        "checkout -q late",
        "merge -q -m sync main",
        "checkout -q main");
    assertThat(verdicts(DEFAULTS))
        .contains("topic removable", "dropped not-landed", "late not-landed");
  }

  @Test
  void aCommitThatNeitherTheUpstreamNorABaseHasIsUnpushed() throws IOException {
    git("checkout -qb 1.x", "push -qu origin 1.x");
    commit("fix");
    git("checkout -q main", "cherry-pick -x 1.x", "push -q");
    assertThat(verdicts(DEFAULTS)).contains("1.x unpushed");
    git("tag has-the-fix 1.x", "checkout -q 1.x", "merge -q -m sync main", "checkout -q main");
    assertThat(verdicts(DEFAULTS.withBases("origin/main", "has-the-fix")))
        .contains("1.x removable");
    git("push -q origin has-the-fix:1.x");
    assertThat(verdicts(DEFAULTS)).as("only the merge is left").contains("1.x removable");
    git("push -qf origin main~1:1.x");
    assertThat(verdicts(DEFAULTS)).contains("1.x unpushed");
    git("push -q origin :1.x");
    assertThat(verdicts(DEFAULTS)).as("the upstream is gone").contains("1.x removable");
  }

  @Test
  void aBranchBehindAFinishedUpstreamIsRemovableOnlyAfterAPull() throws IOException {
    git("checkout -qb topic");
    commit("a");
    git("push -qu origin topic", "branch --track other-name origin/topic", "checkout -q --detach");
    commit("review");
    git("push -q origin HEAD:topic");
    assertThat(verdicts(DEFAULTS)).contains("topic not-landed");
    squash("origin/topic");
    assertThat(verdicts(DEFAULTS)).contains("topic not-landed", "other-name not-landed");
    git("branch -f topic origin/topic");
    assertThat(verdicts(DEFAULTS)).contains("topic removable");
  }

  @Test
  void aFixStaysUntilTheLineThatItTracksHasIt() throws IOException {
    git("branch line", "push -q origin line:1.x");
    commit("feature");
    git("checkout -qb fix origin/1.x");
    commit("fix");
    git("checkout -q main", "cherry-pick -x fix", "push -q");
    assertThat(verdicts(DEFAULTS)).contains("fix unpushed");
    git(
        "checkout -q line",
        "merge -q --squash fix",
        "commit -qm squash",
        "push -q origin line:1.x",
        "checkout -q main");
    assertThat(verdicts(DEFAULTS)).contains("fix removable");
  }

  @ParameterizedTest
  @CsvSource({
    "branch.topic.pushRemote, simple",
    "remote.pushDefault, simple",
    "remote.pushDefault, current"
  })
  void aBranchStaysUntilTheForkThatItPushesToHasIt(String setting, String mode) throws IOException {
    git(
        "clone -q --bare ../up ../fork",
        "remote add fork ../fork",
        "checkout -qb topic origin/main",
        "config " + setting + " fork",
        "config push.default " + mode,
        "push -q");
    commit("work");
    git("checkout -q main", "cherry-pick -x topic", "push -q origin main");
    assertThat(verdicts(DEFAULTS)).contains("topic unpushed");
    git("push -q fork topic");
    assertThat(verdicts(DEFAULTS)).contains("topic removable");
  }

  @Test
  void aBaseThatIsNoBranchKeepsTheBranchesThatPointAtIt() throws IOException {
    git("checkout -qb work");
    commit("a");
    git(
        "tag -am mark mark",
        "fetch -q . work",
        "branch moved",
        "branch -f moved main",
        "checkout -q --detach");
    for (String base : List.of("FETCH_HEAD", "HEAD", "mark", "moved@{1}", ":/^a")) {
      assertThat(verdicts(DEFAULTS.withBases(base))).as(base).contains("work base");
    }
    git("checkout -qb current");
    assertThat(verdicts(DEFAULTS.withBases("HEAD"))).contains("work removable");
  }

  private List<String> bases() {
    try (RefFilter refs = open()) {
      return refs.view().cleanUpBases(DEFAULTS);
    }
  }

  @Test
  void theUpstreamOfTheTrunkIsABaseOnlyIfItIsATrunkItself() {
    git("push -qu origin main:review");
    assertThat(bases()).containsExactly("refs/remotes/origin/main");
    git("remote add -f team ../up", "remote set-head team -d", "branch -qu team/main");
    assertThat(bases()).containsExactly("refs/remotes/origin/main", "refs/remotes/team/main");
    git("branch -qu team/review");
    assertThat(bases()).containsExactly("refs/remotes/origin/main");
    git("remote set-head team review");
    assertThat(bases()).containsExactly("refs/remotes/origin/main", "refs/remotes/team/review");
  }

  @Test
  void inABareCloneWhatTheRemotesHeadNamesIsABaseToo() {
    git("clone -q --bare ../up ../bare");
    clone = directory.resolve("bare");
    git(
        "config remote.origin.fetch +refs/heads/*:refs/remotes/origin/*",
        "fetch -q",
        "remote set-head origin main",
        "worktree add -q -b next ../work");
    assertThat(bases()).containsExactly("refs/heads/main", "refs/remotes/origin/main");
    clone = directory.resolve("work");
    assertThat(bases()).containsExactly("refs/heads/main", "refs/remotes/origin/main");
  }

  @Test
  void aBackportIsLaterWork() throws IOException {
    commit("fix");
    git("push -q", "checkout -qb backport main~2", "cherry-pick main", "checkout -q main");
    assertThat(verdicts(DEFAULTS)).contains("backport later-work");
  }

  @Test
  void theDefaultBranchIsTheRemotesOrThatOfTheBareRepository() {
    git("remote set-head origin -d", "remote rename origin only");
    try (RefFilter refs = open()) {
      assertThat(refs.view().defaultBranch()).contains(GitText.of("refs/remotes/only/main"));
      git("remote remove only", "branch -m main line");
      assertThatThrownBy(() -> verdicts(DEFAULTS))
          .isInstanceOf(UnknownRevisionException.class)
          .hasMessageContaining("no default branch");
    }
    git("clone -q --bare . ../bare", "-C ../bare worktree add -q -b master ../work");
    try (RefFilter refs = RefFilter.open(directory.resolve("work"))) {
      assertThat(refs.view().defaultBranch()).contains(GitText.of("refs/heads/line"));
      git("-C ../work sparse-checkout init");
      assertThat(refs.view().defaultBranch()).contains(GitText.of("refs/heads/line"));
    }
  }

  @Test
  void aBranchIsInUseUntilAnyWorktreeLeavesIt() {
    git(
        "branch unused",
        "branch there",
        "branch held",
        "worktree add -q ../one there",
        "worktree add -q ../two held",
        "branch other main~1",
        "checkout -qb here");
    Field<Boolean> idle = Conditions.idleSince(Instant.ofEpochSecond(now));
    git("-C ../one checkout -q --detach", "rebase -q main other");
    assertThat(Stream.of("unused", "there", "held", "here").filter(name -> read(name, idle)))
        .containsExactly("unused");
    assertThat(read("there", Conditions.idleSince(Instant.ofEpochSecond(now)))).isTrue();
  }

  @Test
  void theCheckoutDateFollowsTheBranchAndNotItsName() {
    git("checkout -qb first");
    long checkedOut = now;
    git(
        "checkout -qb deleted",
        "checkout -q main",
        "branch -m first second",
        "branch -m second third",
        "branch first",
        "branch -qD deleted",
        "branch deleted",
        "branch -c third second");
    assertThat(read("third", Fields.checkoutDate()).epochSecond()).isEqualTo(checkedOut);
    assertThat(
            Stream.of("first", "second", "deleted").map(name -> read(name, Fields.checkoutDate())))
        .containsOnlyNulls();
  }
}
