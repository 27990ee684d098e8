package io.reffilter.core.internal.repository;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.fixtures.TestRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the direct file readers against JGit's, and against git for what JGit cannot tell. */
class BackendParityTest {
  private static final int ADDED_REFS = 300;
  private static final List<Field<?>> FIELDS =
      List.of(
          Fields.name(),
          Fields.shortName(),
          Fields.objectId(),
          Fields.symbolicTarget(),
          Fields.objectType(),
          Fields.objectSize(),
          Fields.raw(),
          Fields.objectId().peeled(),
          Fields.shortObjectId(),
          Fields.upstreamTracking(),
          Fields.aheadBehind("main"),
          Fields.isHead());

  private TestRepo repo;

  @BeforeEach
  void build(@TempDir Path directory) throws IOException {
    repo = TestRepo.onDisk(directory).withEverydayHistory();
    StringBuilder text = new StringBuilder("Alike enough to become deltas\n\n");
    for (int i = 0; i < ADDED_REFS; i++) {
      text.append("line ").append(i).append('\n');
      repo.ref(
          "refs/many/" + i % 7 + "/a-name-that-is-long-" + i,
          i % 2 == 0 ? repo.blob(text.toString()) : repo.commit(text.toString()));
    }
  }

  @AfterEach
  void close() {
    repo.close();
  }

  private static List<List<Object>> table(RefQuery query) {
    return query.list().stream()
        .map(ref -> FIELDS.stream().<Object>map(ref::find).toList())
        .toList();
  }

  private void assertSameAsJGit() throws IOException {
    // A subclass is read through JGit's interfaces.
    try (Repository subclass = new FileRepository(repo.jgit.getDirectory()) {};
        RefFilter throughJGit = RefFilter.of(subclass);
        RefFilter direct = RefFilter.open(repo.path())) {
      assertThat(table(direct.query()))
          .hasSizeGreaterThan(ADDED_REFS)
          .isEqualTo(table(throughJGit.query()));
      for (List<String> group : Lists.partition(direct.query().list().names(), 5)) {
        String name = group.get(0);
        String prefix = name.substring(0, name.length() - 1);
        assertThat(direct.query().startAfter(prefix).limit(2).list())
            .isEqualTo(throughJGit.query().startAfter(prefix).limit(2).list());
      }
    }
  }

  @Test
  void looseObjectsAndRefs() throws IOException {
    assertSameAsJGit();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pack.writeReverseIndex=true",
        "pack.writeReverseIndex=false",
        "repack.useDeltaBaseOffset=false",
        "pack.indexVersion=1"
      })
  void packsAndPackedRefsUnderLooseOnes(String setting) throws IOException {
    repo.git("-c", setting, "repack", "-adfq");
    repo.git("pack-refs", "--all");
    repo.branch("done", repo.commit("Loose over packed"));
    assertSameAsJGit();
    try (RefFilter direct = RefFilter.open(repo.path())) {
      RefArray all = direct.query().list();
      assertThat(
              all.stream()
                  .map(
                      ref ->
                          ref.get(Fields.diskSize())
                              + " "
                              + ref.get(Fields.deltaBase()).name()
                              + " "
                              + ref.get(Fields.isPacked())))
          .containsExactlyElementsOf(
              repo.git(
                      "for-each-ref",
                      "--format=%(objectsize:disk) %(deltabase) %(if:equals=packed)%(flag)%(then)true%(else)%(if:equals=symref,packed)%(flag)%(then)true%(else)false%(end)%(end)")
                  .lines()
                  .toList());
      assertThat(all).anyMatch(ref -> !ref.get(Fields.deltaBase()).equals(ObjectId.zeroId()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# pack-refs with: peeled fully-peeled \n"})
  void unsortedPackedRefsWithoutPeeledLines(String header) throws IOException {
    List<List<Object>> before;
    try (RefFilter refs = RefFilter.open(repo.path())) {
      before = table(refs.query());
      repo.git("pack-refs", "--all");
      List<String> lines =
          new ArrayList<>(Files.readAllLines(repo.path().resolve(".git/packed-refs")));
      lines.removeIf(line -> line.startsWith("#") || line.startsWith("^"));
      Collections.shuffle(lines, new Random(1));
      repo.write(".git/packed-refs", header + String.join("\n", lines) + "\n");
      assertThat(table(refs.query())).isEqualTo(before);
    }
  }

  @Test
  void reftablesWhileAnotherWriterChangesThem() throws IOException {
    repo.git("checkout", "-q", "topic");
    repo.git("checkout", "-q", "main");
    repo.config("reftable", null, "blockSize", "256");
    ((FileRepository) repo.jgit).convertRefStorage("reftable", true, false);
    assertSameAsJGit();
    try (RefFilter kept = RefFilter.open(repo.path())) {
      assertThat(kept.view().resolve("@{-1}")).isEqualTo(repo.jgit.resolve("topic"));
      RefArray before = kept.query().branches().list();
      for (int i = 0; i < 20; i++) {
        ObjectId id = repo.branch("new", repo.commit("New " + i));
        assertThat(kept.view().resolve("new")).isEqualTo(id);
        repo.delete("refs/heads/new");
        assertThat(kept.query().branches().list()).isEqualTo(before);
      }
    }
    assertSameAsJGit();
  }
}
