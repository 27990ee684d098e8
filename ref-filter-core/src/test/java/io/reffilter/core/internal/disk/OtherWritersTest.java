package io.reffilter.core.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.Trailers;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.internal.storage.reftable.ReftableConfig;
import org.eclipse.jgit.internal.storage.reftable.ReftableWriter;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectIdRef;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads what JGit and libgit2 write differently from git. */
class OtherWritersTest {
  @TempDir Path root;
  private TestRepo repo;

  @BeforeEach
  void build() throws IOException {
    repo = TestRepo.onDisk(root).withEverydayHistory();
  }

  @AfterEach
  void close() {
    repo.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void packedRefsInTheOrderOfUtf16AreFoundAndListedByBytes(int seed) throws IOException {
    Random random = new Random(seed);
    List<String> letters =
        List.of("a", "z", "\u00e9", "\ud7a3", "\ue000", "\uff08", "\ud83d\udc1b", "\ud840\udc00");
    SortedSet<String> byUtf16 = new TreeSet<>();
    while (byUtf16.size() < 150) {
      byUtf16.add(
          random
              .ints(1 + random.nextInt(3), 0, letters.size())
              .mapToObj(letters::get)
              .collect(Collectors.joining("", "refs/x/", random.nextBoolean() ? "/n" : "-n")));
    }
    String id = repo.jgit.resolve("main").name();
    Files.writeString(
        root.resolve(".git/packed-refs"),
        byUtf16.stream()
            .map(name -> id + " " + name + "\n")
            .collect(Collectors.joining("", "# pack-refs with: peeled sorted \n", "")));
    List<String> byBytes =
        byUtf16.stream()
            .sorted(Comparator.comparing(name -> name.getBytes(UTF_8), Arrays::compareUnsigned))
            .toList();
    assertThat(byBytes).isNotEqualTo(List.copyOf(byUtf16));
    // The first instance keeps nothing, and the second soon keeps the parsed file.
    for (long maxBytes : new long[] {0, 1 << 20}) {
      try (RefFilter refs = Question.isolated().maxIndexBytes(maxBytes).open(root)) {
        for (int i = 0; i < byBytes.size(); i++) {
          String name = byBytes.get(i);
          String start = name.substring(0, name.length() - 1);
          assertThat(refs.find(name)).isPresent();
          assertThat(refs.query().startingWith(start).list().names())
              .isEqualTo(byBytes.stream().filter(other -> other.startsWith(start)).toList());
          assertThat(refs.query().startingWith("refs/x/").startAfter(name).list().names())
              .isEqualTo(byBytes.subList(i + 1, byBytes.size()));
        }
      }
    }
  }

  @Test
  void aReftablesIndexMayBeLargerThanABlock() throws IOException {
    List<Ref> many =
        IntStream.range(0, 20_000)
            .<Ref>mapToObj(
                i ->
                    new ObjectIdRef.PeeledNonTag(
                        Ref.Storage.PACKED,
                        "refs/changes/" + i,
                        ObjectId.fromRaw(new int[] {i + 1, 0, 0, 0, 0})))
            .toList();
    ((FileRepository) repo.jgit).convertRefStorage("reftable", false, false);
    ReftableConfig config = new ReftableConfig();
    config.setRefBlockSize(1024);
    config.setMaxIndexLevels(1);
    try (OutputStream out = Files.newOutputStream(root.resolve(".git/reftable/large.ref"))) {
      new ReftableWriter(config, out).begin().sortAndWriteRefs(many).finish();
    }
    new GitRepo(root, "sha1").append(".git/reftable/tables.list", "large.ref\n");
    try (RefFilter refs = Question.isolated().open(root)) {
      assertThat(refs.query().tags().list()).hasSize(5);
      assertThat(refs.query().startingWith("refs/changes/").list()).hasSize(20_000);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void levelsThatAreTooLowDropNoRef(boolean throughJGit) throws Exception {
    ObjectId fork = repo.branch("line/fork", repo.commit("Fork", repo.commit("First")));
    ObjectId early = repo.branch("line/early", repo.commit("Early", fork));
    repo.config("core", null, "commitGraph", "true");
    repo.config("gc", null, "writeCommitGraph", "true");
    repo.collect();
    setLevel(early, 1);
    try (Repository reopened = new FileRepository(repo.jgit.getDirectory());
        RefFilter refs = Question.isolated().throughJGit(throughJGit).of(reopened)) {
      RefArray merged = refs.query().matching("refs/heads/line").mergedInto("line/early").list();
      assertThat(merged).hasSize(2);
      assertThat(merged.warnings().toString()).contains("out of order");
    }
  }

  private void setLevel(ObjectId commit, int level) throws Exception {
    Path file = root.resolve(".git/objects/info/commit-graph");
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer graph = ByteBuffer.wrap(bytes);
    Map<String, Integer> chunks = new HashMap<>();
    for (int entry = 8; entry < 8 + 12 * bytes[6]; entry += 12) {
      chunks.put(new String(bytes, entry, 4, ISO_8859_1), (int) graph.getLong(entry + 4));
    }
    int position = 0;
    while (!ObjectId.fromRaw(bytes, chunks.get("OIDL") + 20 * position).equals(commit)) {
      position++;
    }
    graph.putInt(chunks.get("CDAT") + 36 * position + 28, level << 2);
    graph.put(
        bytes.length - 20,
        MessageDigest.getInstance("SHA-1").digest(Arrays.copyOf(bytes, bytes.length - 20)));
    assertThat(file.toFile().setWritable(true)).isTrue();
    Files.write(file, bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Branch: renamed refs/heads/secret to refs/heads/topic",
        "branch: renamed refs/heads/secret to refs/heads/topic",
        "Branch: renamed secret to topic"
      })
  void aRenameHidesTheMovesOfAHiddenBranch(String message) throws IOException {
    String hidden = repo.jgit.resolve("island").name();
    String tip = repo.jgit.resolve("topic").name();
    String line = "%s %s A <a@example.org> 1600000000 +0000\t%s\n";
    repo.write(
        ".git/logs/refs/heads/topic",
        line.formatted(ObjectId.zeroId().name(), hidden, "created")
            + line.formatted(hidden, tip, "reset")
            + line.formatted(tip, tip, message));
    try (RefFilter refs = Question.isolated().open(root)) {
      assertThat(refs.view().resolve("topic@{2}").name()).isEqualTo(hidden);
      assertThatThrownBy(
              () -> refs.restrictedTo(name -> !name.contains("secret")).view().resolve("topic@{2}"))
          .isInstanceOf(UnknownRevisionException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBranchThatJGitRenamedInAReftableIsNewUnlessItHasMoved(boolean moved) throws Exception {
    ((FileRepository) repo.jgit).convertRefStorage("reftable", true, false);
    Git git = Git.wrap(repo.jgit);
    git.branchCreate().setName("draft").setStartPoint(moved ? "main~2" : "main~").call();
    if (moved) {
      git.branchCreate().setName("draft").setStartPoint("main~").setForce(true).call();
    }
    git.branchRename().setOldName("draft").setNewName("final").call();
    try (RefFilter refs = Question.isolated().open(root)) {
      assertThat(
              refs.find("final")
                  .orElseThrow()
                  .require(Fields.cleanUp(CleanUpPolicy.defaults()))
                  .reasons()
                  .contains(CleanUpVerdict.Reason.NEW))
          .isEqualTo(!moved);
    }
  }

  @Test
  void aCarriageReturnIsNamed() throws IOException {
    String id = repo.jgit.resolve("main").name();
    repo.write(".git/objects/info/alternates", "../../other\r\n");
    repo.write(".git/packed-refs", id + " refs/heads/crlf\r\n");
    try (RefFilter refs = Question.isolated().open(root)) {
      assertThat(refs.query().mergedInto("main").list().warnings())
          .filteredOn(warning -> warning.toString().contains("carriage return"))
          .hasSize(2);
      repo.write(".git/packed-refs", id + " refs/tags/crlf\r\n^" + id + "\r\n");
      assertThatThrownBy(() -> refs.query().list()).hasMessageContaining("carriage return");
    }
  }

  @Test
  void aWebAddressIsNoTrailer() throws IOException {
    repo.branch(
        "links",
        repo.commit(
            "Mend\n\nSigned-off-by: A\nhttps://example.org/1\nLink: https://example.org/2\nftp ://3\n"));
    try (RefFilter refs = Question.isolated().open(root)) {
      Trailers trailers = refs.find("links").orElseThrow().require(Fields.trailers());
      assertThat(trailers.valuesOf("https")).isEmpty();
      assertThat(trailers.valuesOf("Link")).hasSize(1);
      assertThat(trailers.valuesOf("ftp")).hasSize(1);
    }
  }
}
