package io.reffilter.core.internal.git.refs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Ascii;
import com.google.common.collect.ObjectArrays;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.RefWarning;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Listings that fill several blocks of refs, and several windows of {@code packed-refs}. */
class ManyRefsTest {
  private static final int REFS = 9000;

  private final Random random = new Random(11);
  private final List<String> lines = new ArrayList<>();
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory);
    List<ObjectId> commits = new ArrayList<>(List.of(repo.commit("Root")));
    for (int i = 1; i < 300; i++) {
      commits.add(
          repo.commitAt(TestRepo.START + random.nextInt(200), "Commit " + i, commits.get(i - 1)));
    }
    repo.branch("main", commits.get(299));
    ObjectId tag = repo.tag("v1", "commit", commits.get(7), "One\n");
    for (int i = 0; i < REFS; i++) {
      String name = " refs/many/%04d/%s\n".formatted(i, "n".repeat(1 + random.nextInt(30)));
      lines.add(
          random.nextInt(40) == 0
              ? tag.name() + name + "^" + commits.get(7).name() + "\n"
              : commits.get(random.nextInt(commits.size())).name() + name);
    }
    writePackedRefs();
    refs = RefFilter.open(directory);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  private void writePackedRefs() throws IOException {
    repo.write(".git/packed-refs", "# pack-refs with: peeled sorted \n" + String.join("", lines));
  }

  private String nameAt(int index) {
    return lines.get(index).lines().findFirst().orElseThrow().substring(41);
  }

  private static String print(Stream<RefItem> listed) {
    return listed
        .map(
            ref ->
                ref.objectId().name()
                    + " "
                    + ref.name()
                    + " "
                    + Objects.toString(ref.get(Fields.symbolicTarget()), "")
                    + ".")
        .collect(Collectors.joining("\n"));
  }

  private String printInGit(String... options) {
    return repo.git(
        ObjectArrays.concat(
            new String[] {"for-each-ref", "--format=%(objectname) %(refname) %(symref)."},
            options,
            String.class));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void listsSortsAndFiltersAsGitDoes(boolean commitGraph) throws IOException {
    String main = repo.git("rev-parse", "main");
    for (int i : new int[] {0, 1, 4095, 4096, 4097, 6000, REFS - 1}) {
      repo.write(".git/" + nameAt(i), main);
      repo.write(".git/" + nameAt(i) + "-link", "ref: " + nameAt(i / 2));
    }
    if (commitGraph) {
      repo.git("commit-graph", "write", "--reachable");
    }
    RefQuery all = refs.query();
    RefQuery newest = all.sortBy(Fields.committerDate().descending());

    assertThat(print(all.list().stream())).isEqualTo(print(all.stream())).isEqualTo(printInGit());
    assertThat(print(all.limit(4097).stream())).isEqualTo(printInGit("--count=4097"));
    assertThat(print(all.tags().stream())).isEqualTo(printInGit("refs/tags"));
    assertThat(print(newest.stream())).isEqualTo(printInGit("--sort=-committerdate"));
    assertThat(print(newest.containing("main~200").notMergedInto("main~20").stream()))
        .isEqualTo(
            printInGit("--sort=-committerdate", "--contains=main~200", "--no-merged=main~20"));
    assertThat(newest.list())
        .allSatisfy(ref -> assertThat(ref.get(Fields.isPacked())).isEqualTo(isPacked(ref)));
  }

  private boolean isPacked(RefItem ref) {
    return Files.notExists(
        repo.path()
            .resolve(".git/" + Objects.toString(ref.get(Fields.symbolicTarget()), ref.name())));
  }

  @Test
  void skipsUnusableRefsInTheMiddleWithAWarning() throws IOException {
    String id = repo.git("rev-parse", "main");
    lines.set(4094, "0".repeat(40) + " refs/many/4094/zero\n");
    lines.set(5000, id + " refs/many/5000/a..b\n");
    lines.set(5001, Ascii.toUpperCase(id) + " refs/many/5001/upper\n");
    writePackedRefs();

    RefArray listed = refs.query().list();

    assertThat(listed.warnings())
        .extracting(RefWarning::subject)
        .containsExactly("refs/many/4094/zero", "refs/many/5000/a..b");
    assertThat(listed).hasSize(REFS);
    assertThat(listed.get(5000).name()).isEqualTo("refs/many/5001/upper");
    assertThat(listed.get(5000).objectId().name()).isEqualTo(id);
  }

  @ParameterizedTest
  @CsvSource({"0, g", "39, /", "17, é", "40, x"})
  void reportsADamagedLineInTheMiddle(int column, char wrong) throws IOException {
    StringBuilder line = new StringBuilder(repo.git("rev-parse", "main") + " refs/many/5000/x\n");
    line.setCharAt(column, wrong);
    lines.set(5000, line.toString());
    writePackedRefs();

    assertThatThrownBy(() -> refs.query().list())
        .isInstanceOf(RepositoryException.class)
        .hasMessageContainingAll("packed-refs is damaged", "refs/many/5000/x");
  }
}
