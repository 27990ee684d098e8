package io.reffilter.core.internal.disk.objects;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Objects and short ids in more packs than are searched one by one. */
class ManyPacksTest {
  @TempDir Path directory;

  private void addPacks(int from, int to) {
    StringBuilder commits = new StringBuilder();
    for (int i = from; i < to; i++) {
      commits.append(
          "commit refs/heads/n%d\ncommitter C <c@example.org> 1 +0000\ndata <<E\n%<d\nE\n%s"
              .formatted(i, i % 12 == 0 ? "checkpoint\n" : ""));
    }
    Programs.succeed(
        directory,
        commits.toString(),
        "git",
        "-c",
        "fastimport.unpackLimit=0",
        "-c",
        "core.fsync=none",
        "fast-import",
        "--quiet");
    Programs.git(directory, "pack-refs", "--all");
  }

  private void assertSameAsGit(RefFilter refs) {
    RefArray all = refs.query().list();
    List<String> lines = new ArrayList<>();
    for (RefItem ref : all) {
      String shortId = ref.get(Fields.shortObjectId());
      lines.add(shortId + " " + ref.get(Fields.subject()));
      assertThat(all.repository().resolve(shortId)).isEqualTo(ref.objectId());
    }
    assertThat(lines)
        .anyMatch(line -> line.indexOf(' ') > 4)
        .isEqualTo(
            Programs.git(directory, "for-each-ref", "--format=%(objectname:short) %(subject)")
                .lines()
                .toList());
  }

  @Test
  void withAndWithoutASoundMultiPackIndex() throws IOException {
    Programs.git(directory, "init", "-q", "--bare");
    Programs.git(directory, "config", "core.abbrev", "4");
    addPacks(0, 600);
    try (RefFilter refs = RefFilter.open(directory)) {
      assertSameAsGit(refs);
      addPacks(600, 620);
      assertSameAsGit(refs);
      Programs.git(directory, "multi-pack-index", "write");
      addPacks(620, 640);
      assertSameAsGit(refs);

      Path index = directory.resolve("objects/pack/multi-pack-index");
      byte[] damaged = Files.readAllBytes(index);
      damaged[damaged.length / 2] ^= 1;
      GitRepo.delete(index);
      Files.write(index, damaged);
      RefArray all = refs.query().list();
      assertThat(all).allMatch(ref -> ref.name().endsWith("/n" + ref.get(Fields.subject())));
      assertThat(all.warnings()).singleElement().asString().contains("multi-pack-index is damaged");
    }
  }

  @Test
  void anIdThatADamagedIndexHasTwiceIsNotShortened() throws IOException {
    GitRepo repo = GitRepo.init(directory, "sha1");
    repo.commit("main", null, "First");
    repo.packLooseObjects();
    Path index = repo.files(".git/objects/pack", ".idx").get(0);
    byte[] damaged = Files.readAllBytes(index);
    // The index has two ids, a commit's and a tree's, after its header and fan-out.
    String id = repo.git("rev-parse", "main");
    ByteBuffer.wrap(damaged).put(8 + 1024, HexFormat.of().parseHex(id + id));
    GitRepo.delete(index);
    Files.write(index, damaged);
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.query().list().get(0).get(Fields.shortObjectId())).isEqualTo(id);
    }
  }

  @Test
  void anObjectInSeveralPacksCountsOnceInAMultiPackIndex() {
    Programs.git(directory, "init", "-q", "--bare");
    StringBuilder objects = new StringBuilder();
    // Twice this many objects need an eighth digit.
    for (int i = 0; i < 9000; i++) {
      objects.append("blob\ndata <<E\n").append(i).append("\nE\n");
    }
    Programs.succeed(directory, objects.toString(), "git", "fast-import", "--quiet");
    addPacks(0, 1);
    Programs.succeed(
        directory,
        "",
        "sh",
        "-c",
        "git cat-file --batch-all-objects --batch-check='%(objectname)'"
            + " | git pack-objects -q --window=0 objects/pack/pack");
    try (RefFilter refs = RefFilter.open(directory)) {
      assertThat(refs.query().list().get(0).get(Fields.shortObjectId())).hasSize(8);
      Programs.git(directory, "multi-pack-index", "write");
      assertThat(refs.query().list().get(0).get(Fields.shortObjectId()))
          .hasSize(7)
          .isEqualTo(Programs.git(directory, "for-each-ref", "--format=%(objectname:short)"));
      Programs.git(directory, "config", "core.multiPackIndex", "false");
      assertThat(refs.query().list().get(0).get(Fields.shortObjectId())).hasSize(8);
    }
  }
}
