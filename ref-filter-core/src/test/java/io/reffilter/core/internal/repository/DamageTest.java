package io.reffilter.core.internal.repository;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.FieldException;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.values.RefWarning;
import io.reffilter.fixtures.Abilities;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged or unsupported repository gives git's answer, or an error that names the cause. */
class DamageTest {
  private TestRepo repo;
  private RefFilter refs;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    refs = RefFilter.open(directory);
  }

  @AfterEach
  void close() {
    refs.close();
    repo.close();
  }

  @ParameterizedTest
  @CsvSource({
    "garbage, not an id, object id",
    "blank, '', object id",
    "zero, 0000000000000000000000000000000000000000, object id",
    "dangling, ref: refs/heads/nowhere, missing",
    "loop, ref: refs/heads/loop, loop",
    "outside, ref: ../../config, missing",
    "bad..name, MAIN, valid ref name",
    ".DS_Store, x, valid ref name"
  })
  void skipsABrokenRefWithAWarning(String name, String content, String cause) throws IOException {
    List<String> healthy = refs.query().list().names();
    repo.write(".git/refs/heads/" + name, content.replace("MAIN", repo.git("rev-parse", "main")));
    repo.write(".git/refs/heads/main.lock", "");
    List<RefWarning> heard = new ArrayList<>();
    RefArray listed = refs.query().onWarning(heard::add).list();
    assertThat(listed.names()).isEqualTo(healthy);
    assertThat(listed.warnings())
        .isEqualTo(heard)
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.subject()).isEqualTo("refs/heads/" + name);
              assertThat(warning.message()).contains(cause);
            });
    assertThat(refs.query().tags().list().warnings()).as("other prefixes are not read").isEmpty();
  }

  @Test
  void skipsAnIllNamedPackedRefAndALinkThatLoops() throws IOException {
    repo.write(".git/packed-refs", repo.git("rev-parse", "main") + " refs/packed/a b\n");
    Abilities.link(repo.path().resolve(".git/refs/heads/up"), Path.of(".."));
    assertThat(refs.query().list().warnings())
        .extracting(RefWarning::subject)
        .containsExactly("refs/heads/up", "refs/packed/a b");
  }

  @Test
  void aLimitStopsReadingPackedRefsBeforeTheDamage() throws IOException {
    String id = repo.git("rev-parse", "main");
    repo.write(
        ".git/packed-refs",
        "# pack-refs with: sorted \n"
            + IntStream.range(10, 99)
                .mapToObj(n -> id + " refs/a/" + n + "\n")
                .collect(Collectors.joining())
            + "z".repeat(40)
            + " refs/a/99\n");
    assertThat(refs.query().matching("refs/a").limit(2).list().names())
        .containsExactly("refs/a/10", "refs/a/11");
    assertThat(refs.query().matching("refs/a/2*").list()).hasSize(10);
    assertThatThrownBy(() -> refs.query().list())
        .isInstanceOf(RepositoryException.class)
        .hasMessageContaining("packed-refs is damaged");
  }

  @Test
  void aMissingObjectNamesItsRefOrIsSkippedOnRequest() throws IOException {
    ObjectId lost = repo.jgit.resolve("island");
    GitRepo.delete(repo.fileOf(lost));
    RefQuery branches = refs.query().branches();
    RefItem island = branches.list().get(1);
    assertThat(island.get(Fields.shortName())).as("names open no object").hasToString("island");
    for (Field<?> field :
        List.of(
            Fields.subject(),
            Fields.objectType(),
            Fields.objectSize(),
            Fields.objectId().peeled())) {
      ObjectMissingException failure =
          catchThrowableOfType(ObjectMissingException.class, () -> island.get(field));
      assertThat(failure)
          .hasMessageContaining("missing object " + lost.name() + " for refs/heads/island");
      assertThat(failure.refName()).contains("refs/heads/island");
    }
    for (RefQuery lenient :
        List.of(branches.skippingMissingObjects(), branches.containing("v1.9.0~"))) {
      RefArray listed = lenient.list();
      assertThat(listed.names())
          .containsExactly("refs/heads/done", "refs/heads/main", "refs/heads/topic");
      assertThat(listed.warnings())
          .extracting(RefWarning::subject)
          .containsExactly("refs/heads/island");
    }
  }

  @Test
  void aMissingAncestorNamesTheRefAndIsFoundOnceItIsBack() throws IOException {
    ObjectId root = repo.commitAt(5, "Lost root");
    repo.branch("orphan", repo.commit("Orphan", root));
    Path aside = Files.move(repo.fileOf(root), repo.path().resolve("aside"));
    RefQuery query = refs.query().branches().unrelatedTo("main");
    assertThatThrownBy(query::list)
        .hasMessage("missing object " + root.name() + " for refs/heads/orphan");
    Files.move(aside, repo.fileOf(root));
    assertThat(query.list().names()).containsExactly("refs/heads/island", "refs/heads/orphan");
  }

  @Test
  void aMissingAncestorDoesNotSpoilTheCountsOfOtherRefs() throws IOException {
    ObjectId root = repo.commitAt(5, "Lost root");
    repo.ref("refs/orphan", repo.commit("Orphan", root));
    GitRepo.delete(repo.fileOf(root));
    assertThatThrownBy(() -> refs.query().unrelatedTo("main").list())
        .isInstanceOf(ObjectMissingException.class);

    assertThat(refs.query().branches().list().get(3).get(Fields.aheadBehind("main")))
        .isEqualTo(new AheadBehind(1, 4));
  }

  @Test
  void aGraftThatMakesALoopIsAnError() throws IOException {
    repo.write(
        ".git/info/grafts",
        repo.git("rev-parse", "done") + " " + repo.git("rev-parse", "main") + "\n");
    assertThatThrownBy(() -> refs.query().mergedInto("main").list())
        .hasMessageContaining("loop in the history");
  }

  @Test
  void everyDamagedByteOrCutOfASmallCommitGraphIsNoticed() throws IOException {
    List<String> expected = refs.query().mergedInto("main").list().names();
    repo.git("commit-graph", "write", "--reachable");
    String graph =
        Files.readString(repo.path().resolve(".git/objects/info/commit-graph"), ISO_8859_1);
    Random random = new Random(3);
    for (int round = 0; round < 60; round++) {
      int at = random.nextInt(graph.length());
      repo.write(
          ".git/objects/info/commit-graph",
          graph.substring(0, at)
              + (round % 2 == 0 ? "" : (char) (graph.charAt(at) ^ 0x41) + graph.substring(at + 1)));
      RefArray listed = refs.query().mergedInto("main").list();
      assertThat(listed.names()).isEqualTo(expected);
      assertThat(listed.warnings()).singleElement().asString().contains("commit-graph is damaged");
    }
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aParentThatOnlyReadingRevealsAsWrongDropsTheCommitGraph(boolean outOfRange, boolean counting)
      throws Exception {
    RefQuery query =
        counting
            ? refs.query()
                .sortBy(Fields.committerDate().ascending(), Fields.aheadBehind("main").ascending())
            : refs.query().relatedTo("main");
    List<String> expected = query.list().names();
    repo.git("commit-graph", "write", "--reachable");
    byte[] graph = Files.readAllBytes(repo.path().resolve(".git/objects/info/commit-graph"));
    ByteBuffer buffer = ByteBuffer.wrap(graph);
    int commits = (int) buffer.getLong(new String(graph, ISO_8859_1).indexOf("CDAT") + 4);
    for (int commit = 0; commit < 8; commit++) {
      buffer.putInt(commits + commit * 36 + 20, outOfRange ? 1000 : commit);
    }
    buffer.put(
        graph.length - 20,
        MessageDigest.getInstance("SHA-1").digest(Arrays.copyOf(graph, graph.length - 20)));
    repo.write(".git/objects/info/commit-graph", new String(graph, ISO_8859_1));
    RefArray listed = query.list();
    assertThat(listed.names()).isEqualTo(expected);
    assertThat(listed.warnings())
        .singleElement()
        .asString()
        .contains(outOfRange ? "out of range" : "out of order");
  }

  @ParameterizedTest
  @CsvSource({
    "1, objectFormat = sha3, sha3",
    "1, future = yes, 'future'",
    "1, refStorage = postgres://x, postgres",
    "0, refStorage = reftable, needs 1",
    "2, noop, version is 2"
  })
  void refusesAnUnsupportedFormatByName(int version, String extension, String cause)
      throws IOException {
    repo.write(
        ".git/config",
        "[core]\nrepositoryformatversion = "
            + version
            + "\n[branch \"a\"]\nremote = b\n[Extensions]\n"
            + extension
            + "\n");
    assertThatThrownBy(() -> RefFilter.open(repo.path()))
        .isInstanceOf(RepositoryException.class)
        .hasMessageContaining(cause);
    assertThatThrownBy(() -> RefFilter.of(repo.jgit)).hasMessageContaining(cause);
  }

  @Test
  void aLargeObjectHasASizeAndAHistoryButIsNotLoaded() throws IOException {
    String message = "x".repeat(5000);
    repo.branch("large", repo.commit(message, repo.jgit.resolve("main")));
    for (int round = 0; round < 2; round++) {
      try (RefFilter small = RefFilter.builder().maxObjectBytes(1000).open(repo.path())) {
        RefItem large = small.query().matching("refs/heads/large").list().get(0);
        assertThat(large.get(Fields.objectSize())).isGreaterThan(message.length());
        assertThat(large.get(Fields.aheadBehind("main"))).isEqualTo(new AheadBehind(1, 0));
        assertThatThrownBy(() -> large.get(Fields.subject()))
            .isInstanceOf(LimitExceededException.class)
            .hasMessageContainingAll("subject of refs/heads/large", "maxObjectBytes");
      }
      repo.git("repack", "-adq", "--window=0");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTagWhoseTargetHasAnotherTypeCannotBePeeled(boolean withGraph) throws IOException {
    if (withGraph) {
      repo.git("commit-graph", "write", "--reachable");
    }
    repo.tag("liar", "blob", repo.jgit.resolve("main"), "Liar\n");
    RefArray tags = refs.query().matchingShortName("liar", "v1.9.0").list();

    assertThat(tags.get(0).get(Fields.taggedType())).isEqualTo(ObjectType.BLOB);
    assertThatThrownBy(() -> tags.get(0).get(Fields.subject().peeled()))
        .isInstanceOf(FieldException.class)
        .hasCauseInstanceOf(RepositoryException.class)
        .hasMessageContaining("its target is a commit, not a blob");
    assertThat(tags.get(1).get(Fields.subject().peeled())).hasToString("Second");
    assertThatThrownBy(() -> refs.view().resolve("liar^{}")).hasMessageContaining("not a blob");
    RefArray merged = refs.query().tags().mergedInto("main").list();
    assertThat(merged.names()).contains("refs/tags/v1.9.0").doesNotContain("refs/tags/liar");
    assertThat(merged.warnings()).singleElement().asString().contains("liar", "not a blob");
    assertThat(tags.stream().map(tag -> tag.get(Fields.aheadBehind("main"))))
        .containsExactly(null, new AheadBehind(0, 3));
    assertThat(tags.get(1).get(Fields.describe(DescribeOptions.defaults()))).hasToString("v1.9.0");
    assertThat(refs.query().skippingMissingObjects().mergedInto("main").list().warnings())
        .extracting(RefWarning::subject)
        .containsExactly("refs/tags/liar");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aDateBeyondTheCommitGraphsBitsSortsAsItIs(int generationVersion) throws IOException {
    repo.branch("future", repo.commitAt((1L << 34) + 5, "Future"));
    repo.git(
        "-c",
        "commitGraph.generationVersion=" + generationVersion,
        "commit-graph",
        "write",
        "--reachable");
    // Older gits store a corrected date that has lost the same bits.
    assumeTrue(generationVersion == 1 || repo.git("version").compareTo("git version 2.41") >= 0);
    for (Field<GitDate> date :
        List.of(Fields.committerDate(), Fields.creatorDate(), Fields.targetDate())) {
      assertThat(refs.query().branches().sortBy(date.descending()).limit(2).list().names())
          .containsExactly("refs/heads/future", "refs/heads/main");
    }
  }

  @Test
  void throughJGitTheTypeOfALargeObjectIsFoundWithoutInflatingIt() throws IOException {
    ObjectId large = repo.ref("refs/large", repo.blob("x".repeat(8 << 20)));
    String name =
        Programs.succeed(
            repo.path(),
            large.name() + "\n",
            "git",
            "pack-objects",
            "-q",
            ".git/objects/pack/pack");
    GitRepo.delete(repo.fileOf(large));
    // Inflating the object would now fail.
    String pack = ".git/objects/pack/pack-" + name.strip() + ".pack";
    String sound = Files.readString(repo.path().resolve(pack), ISO_8859_1);
    repo.write(pack, sound.substring(0, 100) + "damage" + sound.substring(106));

    try (Repository subclass = new FileRepository(repo.jgit.getDirectory()) {};
        RefFilter throughJGit = RefFilter.of(subclass)) {
      RefItem ref = throughJGit.query().matching("refs/large").list().get(0);
      assertThat(ref.get(Fields.objectType())).isEqualTo(ObjectType.BLOB);
      assertThatThrownBy(() -> ref.get(Fields.raw())).isInstanceOf(RefFilterException.class);
    }
  }
}
