package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Iterators;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.ResourceBudget;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.fixtures.OpenFiles;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an instance holds of its host's process, and when it lets go. */
class BudgetTest {
  private static final int COMMITS = 3000;

  @TempDir static Path original;
  @TempDir Path directory;

  private final ResourceBudget budget = ResourceBudget.of(100, 64 << 20);

  /** The pack, its index, the commit-graph and packed-refs are each large enough to be mapped. */
  @BeforeAll
  static void buildOriginal() throws IOException {
    Programs.git(original, "init", "-q", "--bare", "-b", "b1");
    StringBuilder commits = new StringBuilder();
    for (int i = 1; i <= COMMITS; i++) {
      commits.append(
          "commit refs/heads/b%d\nmark :%<d\ncommitter C <c@example.org> %<d +0000\ndata <<E\n%<d\nE\n%s"
              .formatted(i, i == 1 ? "" : "from :" + (i - 1) + "\n"));
    }
    Programs.succeed(original, commits.toString(), "git", "fast-import", "--quiet");
    Programs.git(original, "gc", "-q");
    String padding = Programs.git(original, "rev-parse", "b1") + " refs/z/" + "z".repeat(200);
    Files.write(
        original.resolve("packed-refs"),
        IntStream.range(1000, 3000).mapToObj(i -> padding + i).toList(),
        StandardOpenOption.APPEND);
  }

  @BeforeEach
  void copyOriginal() {
    Programs.succeed(original, "", "cp", "-R", ".", directory.toString());
  }

  private RefFilter.Builder builder() {
    return RefFilter.builder().budget(budget);
  }

  private static void check(RefItem ref) {
    int height = Integer.parseInt(ref.name().substring("refs/heads/b".length()));
    assertThat(ref.get(Fields.subject())).hasToString(String.valueOf(height));
    assertThat(ref.get(Fields.aheadBehind("b1"))).isEqualTo(new AheadBehind(height - 1, 0));
  }

  private static RefArray use(RefFilter refs) {
    RefArray some = refs.query().matching("refs/heads/b29*").list();
    assertThat(some).hasSize(111);
    check(some.get(0));
    return some;
  }

  @Test
  void closingUnmapsAtOnce() throws IOException {
    RefFilter refs = builder().open(directory);
    RefArray held = use(refs);
    assertThat(OpenFiles.under(directory)).isNotEmpty();
    refs.close();
    assertThat(OpenFiles.under(directory)).isEmpty();
    assertThat(budget.mappings()).isZero();
    assertThat(budget.idleHeapBytes()).isZero();
    assertThat(held.names()).hasSize(111);
  }

  @Test
  void anInstanceThatNobodyClosedIsLetGo() throws Exception {
    use(builder().open(directory));
    OpenFiles.collectUntil(
        () -> budget.mappings() + budget.idleHeapBytes() + OpenFiles.under(directory).size() == 0);
    assertThat(OpenFiles.under(directory)).isEmpty();
    assertThat(budget.mappings()).isZero();
    assertThat(budget.idleHeapBytes()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 100000", "6, 100000000", "100, 300000"})
  void manyInstancesStayWithinOneBudget(int maxMappings, long maxHeap) throws IOException {
    ResourceBudget small = ResourceBudget.of(maxMappings, maxHeap);
    List<RefFilter> open = new ArrayList<>();
    List<RefArray> results = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      open.add(RefFilter.builder().budget(small).open(directory));
      results.add(use(open.get(i)));
      assertThat(OpenFiles.under(directory)).hasSizeLessThanOrEqualTo(maxMappings);
      assertThat(small.idleHeapBytes()).isLessThanOrEqualTo(maxHeap);
    }
    results.forEach(evicted -> check(evicted.get(50)));
    open.forEach(RefFilter::close);
  }

  @Test
  void theInstanceUsedLongestAgoGivesUpItsMappings() throws IOException {
    ResourceBudget small = ResourceBudget.of(4, 64 << 20);
    try (RefFilter idle = RefFilter.builder().budget(small).open(original);
        RefFilter busy = RefFilter.builder().budget(small).open(directory)) {
      use(idle);
      assertThat(small.mappings()).isEqualTo(4);
      use(busy);
      assertThat(OpenFiles.under(directory)).anyMatch(file -> file.endsWith(".idx"));
      assertThat(OpenFiles.under(original)).noneMatch(file -> file.endsWith(".idx"));
    }
  }

  @Test
  void threadsThatEvictEachOtherStayRight() {
    ResourceBudget small = ResourceBudget.of(5, 200_000);
    List<RefFilter> open =
        Stream.generate(() -> RefFilter.builder().budget(small).open(directory)).limit(3).toList();
    IntStream.range(0, 150)
        .parallel()
        .forEach(i -> use(open.get(i % 3)).forEach(BudgetTest::check));
    open.forEach(RefFilter::close);
  }

  @Test
  void maxIndexBytesBoundsAllThatAnInstanceKeeps() {
    try (RefFilter keeping = builder().open(directory);
        RefFilter frugal = builder().maxIndexBytes(0).open(directory)) {
      use(frugal).forEach(BudgetTest::check);
      assertThat(budget.idleHeapBytes()).isZero();
      use(keeping);
      assertThat(budget.idleHeapBytes()).isPositive();
    }
  }

  @Test
  void deletedFilesAreLetGoByAQueryThatDoesNotNeedThem() throws Exception {
    try (RefFilter refs = builder().open(directory)) {
      use(refs);
      Programs.git(directory, "branch", "-D", "b" + COMMITS);
      Programs.git(directory, "gc", "-q", "--prune=now");
      assertThat(OpenFiles.under(directory)).anyMatch(file -> file.endsWith(".pack (deleted)"));
      assertThat(refs.query().limit(1).list()).hasSize(1);
      OpenFiles.collectUntil(() -> !OpenFiles.under(directory).toString().contains("(deleted)"));
      assertThat(OpenFiles.under(directory)).noneMatch(file -> file.endsWith("(deleted)"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withoutMappingNoFileIsHeld(boolean bySetting) throws IOException {
    Programs.git(directory, "config", "reffilter.mmap", String.valueOf(!bySetting));
    try (RefFilter refs =
        (bySetting ? builder() : builder().memoryMapping(false)).open(directory)) {
      refs.query().branches().list().forEach(BudgetTest::check);
      assertThat(OpenFiles.under(directory)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aResultOutlivesAGarbageCollection(boolean mapping) {
    try (RefFilter refs = builder().memoryMapping(mapping).open(directory)) {
      Iterator<RefItem> all = refs.query().stream().iterator();
      check(all.next());
      Programs.git(directory, "branch", "-f", "b999", "b2");
      Programs.git(directory, "tag", "-am", "Makes another pack", "new", "b5");
      Programs.git(directory, "gc", "-q", "--prune=now");
      Iterators.limit(all, COMMITS - 1).forEachRemaining(BudgetTest::check);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "packed-refs",
        "objects/pack/*.pack",
        "objects/pack/*.idx",
        "objects/info/commit-graph"
      })
  void aMappedFileThatIsCutInPlaceGivesTheRightValueOrAnException(String file) {
    try (RefFilter refs = builder().open(directory)) {
      RefArray held = use(refs);
      Programs.succeed(
          directory, "", "sh", "-c", "chmod u+w " + file + "; : > $(echo " + file + ")");
      Throwable failure =
          catchThrowable(
              () -> {
                assertThat(held.get(0).get(Fields.mergeBase("b2000")).name())
                    .isEqualTo(Programs.git(original, "rev-parse", "b29"));
                held.forEach(BudgetTest::check);
              });
      if (failure != null) {
        assertThat(failure).isInstanceOf(RefFilterException.class);
      }
    }
  }
}
