package io.reffilter.core.internal.base.ids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.collect.Iterables;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefPage;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.Twin;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is particular to SHA-256. The property and fault tests run on both widths. */
class Sha256Test {
  private GitRepo repo;
  @AutoClose private RefFilter refs;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    try (TestRepo source = TestRepo.inMemory().withEverydayHistory()) {
      repo = new Twin(source, directory, "sha256").update();
    }
    refs = RefFilter.open(directory);
  }

  private GitId id(String revision) {
    return GitId.parse(repo.git("rev-parse", revision));
  }

  private RefItem ref(String name) {
    return refs.query().matchingShortName(name).list().get(0);
  }

  @Test
  void idsAreWhole() {
    RepositoryView view = refs.view();
    assertThat(view.objectFormat()).isEqualTo(ObjectFormat.SHA256);
    assertThat(ref("main").id()).isEqualTo(id("main")).isEqualTo(view.resolveId("main"));
    assertThat(ref("main").get(Fields.treeId())).isEqualTo(id("main^{tree}"));
    assertThat(ref("origin/main").get(Fields.parentIds()))
        .containsExactly(id("main~2"), id("done"));
    assertThat(ref("nested").get(Fields.taggedId())).isEqualTo(id("v1.10.0"));
    assertThat(ref("topic").get(Fields.mergeBaseId("main"))).isEqualTo(id("topic~"));
    assertThat(ref("main").get(Fields.deltaBaseId()).name()).isEqualTo("0".repeat(64));
    assertThat(view.read(id("key^{}"))).hasToString("key\n");
    assertThat(view.abbreviate(id("main"), 50)).isEqualTo(id("main").name().substring(0, 50));
    assertThat(view.resolveId(id("main").name().substring(0, 40))).isEqualTo(id("main"));
    assertThatIllegalArgumentException().isThrownBy(() -> view.read(GitId.zero(ObjectFormat.SHA1)));
  }

  @Test
  void theMembersWithJGitsIdsNameTheirCounterparts() {
    RefItem main = ref("main");
    RepositoryView view = refs.view();
    ObjectId narrow = ObjectId.zeroId();
    ObjectMissingException missing =
        catchThrowableOfType(
            ObjectMissingException.class, () -> view.read(GitId.parse("1".repeat(64))));
    assertThat(missing.id()).hasToString("1".repeat(64));
    Map<String, Runnable> uses =
        Map.ofEntries(
            Map.entry("RefItem.id()", main::objectId),
            Map.entry("Fields.id", () -> main.get(Fields.objectId())),
            Map.entry("Fields.treeId", () -> main.get(Fields.tree())),
            Map.entry("Fields.parentIds", () -> main.get(Fields.parents())),
            Map.entry("Fields.taggedId", () -> main.get(Fields.taggedObject())),
            Map.entry("Fields.deltaBaseId", () -> main.get(Fields.deltaBase())),
            Map.entry("Fields.mergeBaseId", () -> main.get(Fields.mergeBase("topic"))),
            Map.entry("resolveId", () -> view.resolve("main")),
            Map.entry("read(GitId)", () -> view.read(narrow)),
            Map.entry("abbreviate(GitId)", () -> view.abbreviate(narrow)),
            Map.entry("abbreviate(GitId, int)", () -> view.abbreviate(narrow, 9)),
            Map.entry("ObjectMissingException.id()", missing::objectId));
    uses.forEach(
        (counterpart, use) ->
            assertThatThrownBy(use::run)
                .isInstanceOf(RefFilterException.class)
                .hasMessageContainingAll("SHA-256", counterpart));
  }

  @Test
  void pagesInAnOrderById() throws IOException {
    RefQuery byId = refs.query().branches().sortBy(Fields.id().descending());
    RefPage first = byId.firstPage(2);
    String cursor = first.nextCursor().orElseThrow();
    assertThat(Iterables.concat(first.refs().names(), byId.pageAfter(cursor, 9).refs().names()))
        .containsExactlyElementsOf(
            repo.git("branch", "--sort=-objectname", "--format=%(refname)").lines().toList());
    try (TestRepo narrow = TestRepo.inMemory().withEverydayHistory();
        RefFilter other = RefFilter.of(narrow.jgit)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> other.query().sortBy(Fields.id().descending()).pageAfter(cursor, 1))
          .withMessageContaining("another format");
    }
  }

  @Test
  void graftsAndReplaceRefsApply() throws IOException {
    repo.append(".git/info/grafts", id("island") + " " + id("topic") + "\n");
    repo.git("replace", "--graft", "main", "island");
    assertThat(refs.query().branches().mergedInto("main").list().names())
        .containsExactly("refs/heads/island", "refs/heads/main", "refs/heads/topic");
  }

  @Test
  void aSecondFormatForCompatibilityChangesNothing() throws IOException {
    GitId main = id("main");
    repo.append(".git/config", "[extensions]\ncompatObjectFormat = sha1\n");
    assertThat(ref("main").id()).isEqualTo(main);
  }

  @Test
  void jgitsFileRepositoryIsReadFromDiskAndAnyOtherIsRefused() throws IOException {
    File directory = repo.path().resolve(".git").toFile();
    try (Repository plain = new FileRepository(directory);
        RefFilter borrowed = RefFilter.of(plain);
        Repository subclass = new FileRepository(directory) {}) {
      assertThat(borrowed.query().list()).isEqualTo(refs.query().list());
      assertThatThrownBy(() -> borrowed.view().read(GitId.parse("1".repeat(64))))
          .isInstanceOf(ObjectMissingException.class);
      assertThatThrownBy(() -> RefFilter.of(subclass))
          .isInstanceOf(RepositoryException.class)
          .hasMessageContainingAll("SHA-256", subclass.getClass().getName());
    }
  }

  @Test
  void aKeptInstanceFollowsARepositoryThatIsMadeAgainInAnotherFormat() throws IOException {
    repo.git("gc", "-q");
    assertThat(ref("topic").get(Fields.aheadBehind("main"))).isEqualTo(new AheadBehind(1, 4));
    GitRepo.delete(repo.path().resolve(".git"));
    try (TestRepo source = TestRepo.inMemory().withEverydayHistory()) {
      new Twin(source, repo.path(), "sha1").update();
      assertThat(ref("topic").get(Fields.mergeBase("main")))
          .isEqualTo(source.jgit.resolve("topic~"));
    }
  }
}
