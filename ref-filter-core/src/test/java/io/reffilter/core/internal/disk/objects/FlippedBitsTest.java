package io.reffilter.core.internal.disk.objects;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.values.RefWarning;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.Sampling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Flips each bit of a stored object: its text is right, or there is an exception. */
class FlippedBitsTest {
  private static final String VICTIM = "refs/tags/victim";

  enum Form {
    LOOSE_COMMIT,
    LOOSE_TAG,
    PACKED_COMMIT,
    PACKED_TAG,
    OFFSET_DELTA,
    ID_DELTA
  }

  /** Where the object's bytes lie. */
  private record Extent(Path file, int start, int length) {}

  private interface Check {
    void run(RefFilter filter, String bit);
  }

  @TempDir Path root;
  private GitRepo repo;
  private String id;
  private Path looseFile;
  private byte[] looseBytes;
  private List<String> right;

  static Stream<Arguments> forms() {
    return GitRepo.objectFormats().stream()
        .flatMap(format -> Stream.of(Form.values()).map(form -> Arguments.of(format, form)));
  }

  private static List<String> texts(RefQuery query) {
    return Question.rows(query, Fields.raw());
  }

  private Extent store(String format, Form form) throws IOException {
    repo = GitRepo.init(root.resolve("repo"), format);
    String text = "Alike enough to become a delta. ".repeat(4);
    repo.commit("main", null, text + "The longer one is the base.");
    if (form == Form.LOOSE_TAG || form == Form.PACKED_TAG) {
      repo.git("tag", "-am", "Release", "victim");
    } else {
      repo.git("tag", "victim", repo.feed(text, "commit-tree", "main^{tree}"));
    }
    id = repo.git("rev-parse", VICTIM);
    looseFile = repo.fileOf(id);
    looseBytes = Files.readAllBytes(looseFile);
    try (RefFilter filter = Question.isolated().open(repo.path())) {
      right = texts(filter.query());
    }
    assertThat(right.get(1).strip())
        .isEqualTo(VICTIM + " " + repo.feed(id, "cat-file", "--batch=").strip());
    if (form == Form.LOOSE_COMMIT || form == Form.LOOSE_TAG) {
      return new Extent(looseFile, 0, looseBytes.length);
    }
    boolean delta = form == Form.OFFSET_DELTA || form == Form.ID_DELTA;
    repo.git(
        "-c",
        "repack.useDeltaBaseOffset=" + (form == Form.OFFSET_DELTA),
        "repack",
        "-adfq",
        "--window=" + (delta ? 10 : 0));
    Path pack = repo.files(".git/objects", ".pack").get(0);
    // The columns: id, type, size, size in the pack, offset; for a delta also depth and base.
    String[] entry =
        repo.git("verify-pack", "-v", pack.toString())
            .lines()
            .filter(line -> line.startsWith(id))
            .findFirst()
            .orElseThrow()
            .split(" +", -1);
    assertThat(entry).hasSize(delta ? 7 : 5);
    return new Extent(pack, Integer.parseInt(entry[4]), Integer.parseInt(entry[3]));
  }

  private void flip(Extent extent, int step, Check check) throws IOException {
    byte[] sound = Files.readAllBytes(extent.file());
    // The header's bits are never stepped over.
    for (int bit = 0; bit < extent.length() * 8; bit += bit < 32 ? 1 : Sampling.step(step)) {
      byte[] damaged = sound.clone();
      damaged[extent.start() + bit / 8] ^= (byte) (1 << (bit % 8));
      GitRepo.delete(extent.file());
      Files.write(extent.file(), damaged);
      try (RefFilter filter = Question.isolated().open(repo.path())) {
        check.run(filter, "bit " + bit);
      }
    }
    Files.write(extent.file(), sound);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void damageIsNeverReadAsText(String format, Form form) throws IOException {
    List<String> refused = new ArrayList<>();
    Extent extent = store(format, form);
    flip(
        extent,
        format.equals("sha1") ? 3 : 5,
        (filter, bit) -> {
          try {
            assertThat(texts(filter.query())).as(bit).isEqualTo(right);
          } catch (RefFilterException e) {
            refused.add(bit);
            assertThat(texts(filter.query().branches())).as(bit).containsExactly(right.get(0));
          }
        });
    assertThat(refused).hasSizeGreaterThan(extent.length());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void damageIsNeverReadAsASize(String format, Form form) throws IOException {
    Extent extent = store(format, form);
    String size = VICTIM + " " + repo.git("cat-file", "-s", id);
    List<String> wrong = new ArrayList<>();
    flip(
        extent,
        13,
        (filter, bit) -> {
          try {
            if (!Question.rows(filter.query().tags(), Fields.objectSize()).equals(List.of(size))) {
              wrong.add(bit);
            }
          } catch (RefFilterException e) {
            assertThat(e).as(bit).hasMessageContaining(VICTIM);
          }
        });
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("forms")
  void skippingDropsTheRefWithAWarning(String format, Form form) throws IOException {
    flip(
        store(format, form),
        13,
        (filter, bit) -> {
          List<RefWarning> warnings = new ArrayList<>();
          List<String> texts =
              texts(filter.query().skippingMissingObjects().onWarning(warnings::add));
          if (!texts.equals(right)) {
            assertThat(texts).as(bit).containsExactly(right.get(0));
            assertThat(warnings.toString()).as(bit).contains(VICTIM);
          }
        });
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aSoundCopyIsUsed(String format, Form form) throws IOException {
    Extent extent = store(format, form);
    Check isRight = (filter, bit) -> assertThat(texts(filter.query())).as(bit).isEqualTo(right);
    Path objects = repo.path().resolve(".git/objects");

    GitRepo.copy(objects, root.resolve("alternate"));
    repo.append(".git/objects/info/alternates", root.resolve("alternate") + "\n");
    flip(extent, 61, isRight);
    GitRepo.delete(objects.resolve("info/alternates"));

    String pack =
        "pack/pack-" + repo.feed(id + "\n", "pack-objects", "-q", ".git/objects/pack/pack");
    flip(extent, 61, isRight);
    GitRepo.delete(objects.resolve(pack + ".idx"));
    GitRepo.delete(objects.resolve(pack + ".pack"));

    if (!extent.file().equals(looseFile)) {
      Files.createDirectories(looseFile.getParent());
      Files.write(looseFile, looseBytes);
      flip(extent, 61, isRight);
    }
  }
}
