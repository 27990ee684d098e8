package io.reffilter.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ObjectArrays;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.DetachedHead;
import io.reffilter.core.values.Tracking;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.format.atoms.Wording;
import io.reffilter.format.listings.BranchListing;
import io.reffilter.format.listings.TagListing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest {
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory.resolve("main")).withEverydayHistory();
    refs = RefFilter.open(repo.path());
    repo.git("worktree", "add", "-q", "../linked", "topic");
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private List<String> lines(BranchListing listing, boolean color) {
    RefArray branches = listing.query(refs).sortBy(listing.configuredOrder(refs.view())).list();
    return listing.format(branches).withColor(color).lines(branches);
  }

  private List<String> git(String... args) {
    return Programs.succeed(repo.path(), "", ObjectArrays.concat("git", args)).lines().toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "true",
        "git checkout -q v1.9.0",
        "git checkout -q origin/main && git commit -q --allow-empty -m Moved",
        "git checkout -q main~1",
        "git bisect start main v1.9.0",
        "git checkout -q done && GIT_SEQUENCE_EDITOR='echo break >' git rebase -qi island",
        "git config branch.sort -committerdate && git config color.branch.local 'bold yellow'"
      })
  void branchesPrintAsInGit(String preparation) {
    Programs.succeed(repo.path(), "", "sh", "-ec", preparation);
    assertThat(lines(BranchListing.local(), false)).isEqualTo(git("branch"));
    assertThat(lines(BranchListing.remote().withVerbosity(1).withDigits(12), false))
        .isEqualTo(git("branch", "-rv", "--abbrev=12"));
    assertThat(lines(BranchListing.all().withVerbosity(2), true))
        .isEqualTo(git("branch", "-avv", "--color"));
  }

  @Test
  void tagsPrintAsInGit() {
    repo.git("config", "tag.sort", "-v:refname");
    TagListing listing = TagListing.all().withMessageLines(1);
    assertThat(
            listing
                .format()
                .lines(listing.query(refs).sortBy(listing.configuredOrder(refs.view())).list()))
        .isEqualTo(git("tag", "-n"));
  }

  @Test
  void theWordsCanBeTranslated() {
    repo.git("checkout", "-q", "v1.9.0");
    Wording german =
        new Wording() {
          @Override
          public String tracking(Tracking tracking) {
            return tracking.isGone() ? "entfernt" : tracking.counts().ahead() + " voraus";
          }

          @Override
          public String detachedHead(DetachedHead head) {
            return "(losgelöst bei " + head.name() + ")";
          }
        };
    List<String> lines =
        lines(
            BranchListing.local().withVerbosity(1).withAtoms(Atoms.standard().withWording(german)),
            false);
    assertThat(lines.get(0)).startsWith("* (losgelöst bei v1.9.0) ");
    assertThat(lines.get(1)).matches("  done {19}\\w{7} \\[entfernt] Finish work");
  }

  @Test
  void aColourSettingIsNeverReadAsFormat() {
    repo.git("config", "color.branch.current", "red)%(refname");
    assertThatThrownBy(() -> lines(BranchListing.local(), true))
        .hasMessageContaining("color.branch.current");
  }

  @Test
  void blocksInARowAreNotNested() {
    RefFormat format = RefFormat.parse("%(if)a%(then)b%(end)".repeat(300));
    assertThat(format.lines(refs.query().limit(1).list())).containsExactly("b".repeat(300));
  }

  @Test
  void linesLeaveOutEmptyOnesOnlyOnRequest() {
    RefFormat current = RefFormat.parse("%(if)%(HEAD)%(then)%(refname:short)%(end)");
    RefArray branches = refs.query().branches().list();
    assertThat(current.lines(branches)).containsExactly("", "", "main", "");
    assertThat(current.withOmitEmpty(true).lines(branches)).containsExactly("main");
  }

  @ParameterizedTest
  @EnumSource(Quoting.class)
  void textAfterABlockDoesNotCountAsHeld(Quoting quoting) throws IOException {
    String text = "x".repeat(100);
    RefFormat format =
        RefFormat.parse(
            "%(if)a%(then)b%(end)%(align:2)c%(end)" + text,
            Atoms.standard(),
            FormatLimits.defaults().withMaxHeldBytes(50));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.withQuoting(quoting).write(refs.query().limit(2), out);
    assertThat(out.toString(UTF_8).lines()).hasSize(2).allMatch(line -> line.endsWith(text));
  }
}
