package io.reffilter.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recipes get copied, so each must also hold on repositories other than the manual's own. */
class RecipesTest {
  private static final List<Path> PAGES =
      List.of(Path.of("../docs/recipes.md"), Path.of("../docs/hosts.md"));
  private static final List<String> recipes = new ArrayList<>();
  private static final String VERSION_PLUGIN = "A version plugin";
  private static final String FIRST_RELEASE = "The first release that has a commit";

  /** The headings of the recipes, in the order in which they are compiled. */
  private static final List<String> titles = new ArrayList<>();

  @TempDir static Path classes;
  @TempDir Path directory;
  private TestRepo repo;

  @BeforeAll
  static void compile() throws IOException {
    for (Path page : PAGES) {
      recipes.addAll(Snippets.of(page));
      for (String section : Files.readString(page).split("\n## ", -1)) {
        if (section.contains("```java\n")) {
          titles.add(section.substring(0, section.indexOf('\n')));
        }
      }
    }
    assertThat(recipes).hasSameSizeAs(titles);
    assertThat(Snippets.compilerErrors(recipes, classes)).isEmpty();
  }

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(directory.resolve("repo")).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private static String run(String title, Repository repository) throws Exception {
    try (RefFilter refs = RefFilter.of(repository)) {
      return Snippets.printedBy(titles.indexOf(title), classes, refs, repository).strip();
    }
  }

  /** Each recipe but these must print what it does on the manual's repository. */
  private void assertOnlyTheseDiffer(Repository repository, Map<String, String> differing)
      throws Exception {

    assertThat(titles).containsAll(differing.keySet());
    for (int i = 0; i < titles.size(); i++) {
      String expected =
          differing.getOrDefault(
              titles.get(i), String.join("\n", Snippets.promisedBy(recipes.get(i))));
      assertThat(run(titles.get(i), repository)).as(titles.get(i)).isEqualTo(expected);
    }
  }

  @Test
  void onADetachedHead() throws Exception {
    repo.git("checkout", "-q", "--detach", "main");
    assertOnlyTheseDiffer(repo.jgit, Map.of(VERSION_PLUGIN, "1.10.0+build.5 on a detached HEAD"));
    repo.git("checkout", "-q", "v1.10.0");
    assertThat(run(VERSION_PLUGIN, repo.jgit)).isEqualTo("1.10.0 on a detached HEAD");
  }

  @Test
  void withoutTags() throws Exception {
    repo.git(("tag -d " + repo.git("tag").replace('\n', ' ')).split(" ", -1));
    assertOnlyTheseDiffer(
        repo.jgit,
        Map.of(
            "A page with a total",
            "[] of 0",
            "The refs on each commit of a log",
            "[main]\n[]\n[done]",
            "The tags that include a commit",
            "",
            FIRST_RELEASE,
            "not released",
            VERSION_PLUGIN,
            "0.0.0+build.5 on main"));
  }

  @Test
  void onAShallowClone() throws Exception {
    repo.write(".git/shallow", repo.git("rev-parse", "v1.9.0^0") + "\n");
    for (String title : titles) {
      if (title.equals(VERSION_PLUGIN)) {
        assertThatThrownBy(() -> run(title, repo.jgit))
            .rootCause()
            .hasMessageContainingAll("may be wrong", "shallow");
      } else {
        assertThat(run(title, repo.jgit)).as(title).isNotEmpty();
      }
    }
    assertThat(run(FIRST_RELEASE, repo.jgit)).isEqualTo("v1.9.0");
  }

  @Test
  void aReleaseThatIsCheckedOutAtDepthOneHasItsVersion() throws Exception {
    Programs.git(
        directory,
        "clone",
        "-q",
        "--depth=1",
        "--branch=v1.10.0",
        repo.path().toUri().toString(),
        "ci");
    try (Repository clone = new FileRepository(directory.resolve("ci/.git").toFile())) {
      assertThat(run(VERSION_PLUGIN, clone)).isEqualTo("1.10.0 on a detached HEAD");
    }
  }

  @Test
  void aTagThatOnlyStartsWithAVIsNoVersion() throws Exception {
    repo.git("tag", "validators-2.1.1", "main");
    assertOnlyTheseDiffer(
        repo.jgit,
        Map.of(
            "The refs on each commit of a log",
            "[main, validators-2.1.1]\n[nested, v1.10.0]\n[done, v1.10.0-rc1]"));
  }

  @Test
  void aReplaceRefServesNoHiddenCommit() throws Exception {
    repo.git("replace", "--graft", "topic~1", "island");
    assertThat(run("A revision that a user has typed", repo.jgit))
        .isEqualTo("found\nnot found\nnot found");
  }

  @Test
  void theFirstReleaseNeedNotBeTheNearest() throws Exception {
    repo.git("tag", "-d", "v1.9.0", "v1.10.0", "v1.10.0-rc1", "nested");
    ObjectId fix = repo.jgit.resolve("done~1");
    repo.ref("refs/tags/v1.0.1", repo.commit("Maintenance\n", repo.commit("Earlier\n", fix)));
    repo.ref("refs/tags/v2.0.0", repo.commit("Next\n", fix));
    try (RefFilter refs = RefFilter.of(repo.jgit)) {
      assertThat(refs.commit("done~1").require(Fields.containingTag(DescribeOptions.defaults())))
          .hasToString("v2.0.0~1");
    }
    assertThat(run(FIRST_RELEASE, repo.jgit)).isEqualTo("v1.0.1");
  }

  @Test
  void theCachedInstanceShowsNoRefThatTheRequestsRepositoryHides() throws Exception {
    repo.git("clone", "-q", "--mirror", ".", "../shown");
    Programs.git(directory.resolve("shown"), "branch", "-D", "island");
    try (Repository shown = new FileRepository(directory.resolve("shown").toFile());
        Repository wrapper =
            new FileRepository(repo.jgit.getDirectory()) {
              @Override
              public RefDatabase getRefDatabase() {
                return shown.getRefDatabase();
              }
            }) {

      assertThat(run("Keep history across requests", wrapper))
          .isEqualTo("[refs/heads/done, refs/heads/main, refs/heads/topic]");
    }
  }
}
