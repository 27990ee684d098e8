package io.reffilter.core.internal.jgit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.RefMove;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import io.reffilter.fixtures.TestRepo;
import io.reffilter.fixtures.WrappedRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.transport.ReceiveCommand;
import org.eclipse.jgit.util.FS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each kind of host must give what the direct readers give for the same history. */
class HostParityTest {
  private static final int REVIEWS = 300;
  private static final List<Field<?>> FIELDS =
      List.of(
          Fields.name(),
          Fields.shortName(),
          Fields.id(),
          Fields.id().peeled(),
          Fields.symbolicTarget(),
          Fields.subject(),
          Fields.shortObjectId(),
          Fields.aheadBehind("main"),
          Fields.commitCount(),
          Fields.describe(DescribeOptions.defaults()),
          Field.of(
              "as Ref",
              ref ->
                  ref.toRef().getName()
                      + ref.toRef().getObjectId()
                      + ref.toRef().getPeeledObjectId()));

  enum Host {
    SUBCLASS,
    SUBCLASS_ON_REFTABLES,
    WRAPPER,
    DFS,
    WRAPPER_OF_DFS
  }

  @TempDir Path directory;
  private TestRepo onDisk;
  private TestRepo hosted;
  private Repository host;

  private static TestRepo fill(TestRepo repo) throws IOException {
    repo.withEverydayHistory();
    ObjectId main = repo.jgit.resolve("main");
    for (int i = 0; i < REVIEWS; i++) {
      repo.ref(
          "refs/changes/" + i % 7 + "/" + i, i % 50 == 0 ? main : repo.commit("Review " + i, main));
    }
    repo.ref("refs/archive/v1", repo.jgit.resolve("v1.9.0"));
    repo.ref("refs/changes-old", main);
    return repo;
  }

  private void build(Host kind) throws Exception {
    onDisk = fill(TestRepo.onDisk(directory.resolve("disk")));
    boolean isDfs = kind == Host.DFS || kind == Host.WRAPPER_OF_DFS;
    hosted = fill(isDfs ? TestRepo.inMemory() : TestRepo.onDisk(directory.resolve("host")));
    hosted.collect();
    if (kind == Host.SUBCLASS_ON_REFTABLES) {
      ((FileRepository) hosted.jgit).convertRefStorage("reftable", true, false);
    }
    for (TestRepo repo : List.of(onDisk, hosted)) {
      // Where refs are files, nothing has peeled these yet.
      repo.ref(
          "refs/archive/v2",
          repo.tag("late", "commit", repo.commit("Late", repo.jgit.resolve("topic")), "Late"));
    }
    host =
        switch (kind) {
          case SUBCLASS, SUBCLASS_ON_REFTABLES -> new FileRepository(hosted.jgit.getDirectory()) {};
          case WRAPPER, WRAPPER_OF_DFS -> new WrappedRepository(hosted.jgit);
          case DFS -> hosted.jgit;
        };
  }

  @AfterEach
  void close() {
    if (host instanceof FileRepository) {
      host.close();
    }
    Stream.of(onDisk, hosted).filter(Objects::nonNull).forEach(TestRepo::close);
  }

  private static List<String> table(RefQuery query) {
    return query.list().stream()
        .map(ref -> FIELDS.stream().map(ref::find).toList().toString())
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Host.class)
  void everyQueryHasTheSameAnswer(Host kind) throws Exception {
    build(kind);
    List<UnaryOperator<RefQuery>> queries =
        List.of(
            query -> query,
            query -> query.excluding("refs/changes"),
            query ->
                query
                    .excluding("refs/changes/3/", "refs/tags/**")
                    .startAfter("refs/changes/2/9")
                    .limit(70),
            query -> query.startingWith("refs/changes/1").excluding("refs/changes/1/1"),
            query ->
                query.named(
                    List.of("refs/heads/main", "refs/heads/none", "refs/tags/nested", "HEAD")),
            query -> query.pointingAt("main"),
            query -> query.pointingAt("main~1", "v1.9.0^0"),
            query -> query.pointingAt("v1.10.0"),
            query -> query.pointingAt("late^0").excluding("refs/changes/0/"),
            query -> query.containing("done").notMergedInto("main"),
            query -> query.tags().branches().mergedInto("main"));
    try (RefFilter direct = RefFilter.open(onDisk.path());
        RefFilter refs = RefFilter.of(host)) {
      for (UnaryOperator<RefQuery> query : queries) {
        List<String> expected = table(query.apply(direct.query()));
        assertThat(table(query.apply(refs.query())))
            .as("%s", query.apply(refs.query()))
            .isNotEmpty()
            .isEqualTo(expected);
        assertThat(table(query.apply(refs.restrictedTo(name -> true).query()))).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Host.class)
  void aBranchThatWasJustPushedIsNotIdle(Host kind) throws Exception {
    build(kind);
    Repository writer = host instanceof WrappedRepository ? hosted.jgit : host;
    try (RevWalk walk = new RevWalk(writer);
        RefFilter refs = RefFilter.of(host)) {
      writer
          .getRefDatabase()
          .newBatchUpdate()
          .setRefLogMessage("push", false)
          .addCommand(
              new ReceiveCommand(ObjectId.zeroId(), writer.resolve("done"), "refs/heads/fresh"))
          .execute(walk, NullProgressMonitor.INSTANCE);
      RefItem fresh = refs.find("fresh").orElseThrow();
      assertThat(fresh.require(Fields.reflog()))
          .singleElement()
          .returns(GitText.of("push"), RefMove::message);
      assertThat(fresh.get(Conditions.idleSince(Instant.now().minusSeconds(3600)))).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"WRAPPER", "WRAPPER_OF_DFS"})
  void theDatabaseIsAskedOnlyForWhatAQueryNeeds(Host kind) throws Exception {
    build(kind);
    WrappedRepository wrapper = (WrappedRepository) host;
    try (RefFilter refs = RefFilter.of(host)) {
      assertThat(refs.query().pointingAt("main").list()).hasSize(8);
      assertThat(refs.query().excluding("refs/changes/").list()).hasSizeLessThan(20);
      assertThat(refs.query().anyContains(refs.commit("done").id())).isTrue();
      assertThat(wrapper.refsGiven).hasValueLessThan(REVIEWS / 3);
      RefArray reviews = refs.query().startingWith("refs/changes/").list();
      reviews.forEach(RefItem::toRef);
      assertThat(wrapper.objectsOpened).hasValueLessThan(REVIEWS / 6);

      wrapper.lookups.set(0);
      assertThat(refs.query().named(reviews.names()).list()).hasSize(REVIEWS);
      assertThat(wrapper.lookups).hasValue(1);
      reviews.forEach(ref -> ref.get(Fields.shortName()));
      assertThat(wrapper.lookups).hasValue(1 + REVIEWS);
    }
  }

  @Test
  void aRefKeepsTheValueThatItWasFirstReadWith() throws Exception {
    build(Host.DFS);
    try (RefFilter refs = RefFilter.of(host)) {
      RepositoryView view = refs.query().excluding("refs/tags/").list().repository();
      GitId main = view.resolveId("main");
      GitId tag = view.resolveId("v1.9.0");
      RefItem head = refs.query().named(List.of("refs/heads/main")).list().get(0);
      GitId nearest = head.array().repository().resolveId("v1.10.0");
      hosted.branch("main", hosted.commit("Moved"));
      hosted.delete("refs/tags/v1.9.0");
      hosted.delete("refs/tags/v1.10.0");

      assertThat(List.of(view.resolveId("main"), view.resolveId("v1.9.0")))
          .containsExactly(main, tag);
      assertThat(view.findId("v1.10.0")).isEmpty();
      assertThat(head.array().repository().resolveId("v1.10.0")).isEqualTo(nearest);
      assertThat(
              head.require(Fields.nearestTag(DescribeOptions.defaults().excluding("nested"))).tag())
          .contains(GitText.of("v1.10.0"));
    }
  }

  @Test
  void namesBeyondAsciiComeInByteOrder() throws IOException {
    hosted = TestRepo.onDisk(directory);
    List<String> names =
        Stream.of("a", "z", "z\u00e9", "z\uff21", "z\ud83d\ude00", "{")
            .map("refs/heads/"::concat)
            .toList();
    for (String name : names) {
      hosted.ref(name, hosted.commit("One"));
    }
    try (RefFilter refs = RefFilter.of(new WrappedRepository(hosted.jgit))) {
      for (int i = 0; i < names.size(); i++) {
        assertThat(refs.query().startAfter(names.get(i)).list().names())
            .isEqualTo(names.subList(i + 1, names.size()));
      }
    }
  }

  @Test
  void aShallowFetchIntoDfsIsShallow() throws Exception {
    onDisk = TestRepo.onDisk(directory).withEverydayHistory();
    try (Repository dfs =
            new InMemoryRepository.Builder()
                .setFS(FS.DETECTED)
                .setRepositoryDescription(new DfsRepositoryDescription())
                .build();
        RefFilter refs = RefFilter.of(dfs)) {
      Git.wrap(dfs)
          .fetch()
          .setRemote(directory.toUri().toString())
          .setRefSpecs("refs/heads/main:refs/heads/main")
          .setDepth(2)
          .call();
      assertThat(refs.view().isShallow()).isTrue();
      assertThat(refs.commit("main").get(Fields.commitCount())).isEqualTo(2);
    }
  }

  @Test
  void aForksShortIdsCountTheObjectsOfItsAlternates() throws IOException {
    GitRepo parent = GitRepo.init(directory.resolve("parent"), "sha1");
    parent.feed(
        "commit refs/heads/main\ncommitter C <c@example.org> 1 +0000\ndata 0\n".repeat(17_000),
        "fast-import",
        "--quiet");
    Programs.git(directory, "clone", "-q", "--bare", "--shared", "parent", "fork");
    try (Repository fork = new FileRepository(directory.resolve("fork").toFile()) {};
        RefFilter refs = RefFilter.of(fork)) {
      assertThat(refs.commit("main").get(Fields.shortObjectId())).hasSize(8);
    }
  }

  @Test
  void whatJGitThrowsBecomesARepositoryException() throws IOException {
    onDisk = TestRepo.onDisk(directory).withEverydayHistory();
    onDisk.write(
        ".git/logs/refs/heads/main",
        "a line that no writer should have left here, and that is long enough for an id\n");
    Repository failing =
        new WrappedRepository(onDisk.jgit) {
          @Override
          public ObjectReader newObjectReader() {
            throw new IllegalStateException("the store is down");
          }
        };
    try (RefFilter refs = RefFilter.of(failing)) {
      assertThatThrownBy(() -> refs.view().resolveId("main@{1}"))
          .isInstanceOf(RepositoryException.class)
          .hasMessageContaining("refs/heads/main");
      assertThatThrownBy(() -> refs.commit("main"))
          .isInstanceOf(RepositoryException.class)
          .hasMessageContaining("the store is down");
    }
  }

  @Test
  void aReftableLogOfGitHasNoLineEndsAndNoMarkers() throws IOException {
    GitRepo repo = GitRepo.init(directory, "sha1");
    assumeTrue(repo.offers("refs", "migrate"), "this git has no reftables");
    repo.git("refs", "migrate", "--ref-format=reftable");
    repo.commit("main", null, "One");
    repo.git("branch", "emptied", "main");
    repo.git("reflog", "expire", "--expire=all", "refs/heads/emptied");
    repo.git("checkout", "-q", "-b", "topic", "main");
    try (Repository subclass = new FileRepository(directory.resolve(".git").toFile()) {};
        RefFilter refs = RefFilter.of(subclass)) {
      assertThat(refs.find("emptied").orElseThrow().require(Fields.reflog())).isEmpty();
      assertThat(refs.find("topic").orElseThrow().get(Fields.checkoutDate())).isNotNull();
    }
  }
}
