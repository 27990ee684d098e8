package io.reffilter.core.internal.base.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.values.RefWarning;
import io.reffilter.fixtures.Abilities;
import io.reffilter.fixtures.GitRepo;
import io.reffilter.fixtures.GitRepo.Storage;
import io.reffilter.fixtures.Question;
import io.reffilter.fixtures.Sampling;
import io.reffilter.fixtures.WatchedFileSystem;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fails each call to the file system in turn: the answer is right, or there is an exception. */
class FailingReadsTest {
  private final WatchedFileSystem files = new WatchedFileSystem();
  private final List<String> faults = new ArrayList<>();
  private String failedCall = "";
  private int refusals;

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS_AND_STORAGES)
  void everyCallMayFail(String format, Storage storage, @TempDir Path root) throws IOException {
    GitRepo repo = GitRepo.storedAs(storage, root, format);
    Path link = Abilities.link(root.resolve("link"), repo.path());
    if (storage == Storage.LOOSE) {
      Abilities.link(repo.path().resolve(".git/refs/heads/link"), Path.of("refs/heads/main"));
    }
    Path path = files.wrap(link);
    try (RefFilter onDisk = Question.isolated().open(link);
        RefFilter kept = Question.isolated().open(path)) {
      for (Question question : Question.values()) {
        List<String> right = question.ask(onDisk.query());
        assertThat(right).as("%s", question).isNotEmpty();
        assertThat(question.ask(kept.query())).isEqualTo(right);
        int shift = List.of(Question.values()).indexOf(question);
        // Both object formats make the same calls, so a thinner sample is enough for the second.
        int step = Sampling.step(format.equals("sha1") ? 2 : 4);
        for (int n = shift % step; survives(kept, question, right, n, n + shift); n += step) {
          assertThat(files.openHandles()).isZero();
        }
        boolean more = true;
        for (int n = shift % step; more; n += step) {
          try (RefFilter fresh = Question.isolated().open(path)) {
            more = survives(fresh, question, right, n, n + shift + 1);
            assertThat(files.openHandles()).isZero();
          }
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(refusals)
        .as("the injected failures have reached the queries")
        .isGreaterThan(5 * Question.values().length);
    assertThat(files.mostHandlesOfOneThread()).isOne();
  }

  @ParameterizedTest
  @MethodSource(GitRepo.FORMATS_AND_STORAGES)
  void openingMayFail(String format, Storage storage, @TempDir Path root) throws IOException {
    GitRepo repo = GitRepo.storedAs(storage, root.resolve("inner"), format);
    // A search that took a failure for an absence would go on to this one.
    GitRepo.init(root, format);
    Field<?>[] fields = {Fields.isHead(), Fields.upstream(), Fields.subject()};
    for (Path start :
        List.of(repo.path().resolve(".git/objects"), repo.path(), root.resolve("inner/linked"))) {
      if (!Files.exists(start)) {
        continue;
      }
      List<String> right;
      try (RefFilter onDisk = Question.isolated().open(start)) {
        right = Question.rows(onDisk.query(), fields);
      }
      boolean more = true;
      for (int n = 0; more; n++) {
        failAfter(n / 3, n);
        RefFilter opened;
        try {
          opened = Question.isolated().open(files.wrap(start));
        } catch (RefFilterException e) {
          assertThat(files.disarm()).as("%s", e).isTrue();
          refusals++;
          continue;
        }
        more = files.disarm();
        try (opened) {
          assertThat(files.openHandles()).isZero();
          assertThat(Question.rows(opened.query(), fields)).as(failedCall).isEqualTo(right);
        }
      }
    }
    assertThat(refusals).isPositive();
  }

  /** Fails call {@code n} of a query, and tells whether the query made that many. */
  private boolean survives(
      RefFilter filter, Question question, List<String> right, int n, int shape) {
    List<RefWarning> warnings = new CopyOnWriteArrayList<>();
    failAfter(n, shape);
    try {
      List<String> answer = question.ask(filter.query().onWarning(warnings::add));
      boolean excused = failedCall.endsWith(".mailmap") && !warnings.isEmpty();
      if (!answer.equals(right) && !excused) {
        faults.add(question + ", " + failedCall + ": " + answer + " " + warnings);
      }
    } catch (RefFilterException e) {
      assertThat(failedCall).as("%s", e).isNotEmpty();
      refusals++;
    }
    boolean failed = files.disarm();
    List<String> next = question.ask(filter.query());
    if (!next.equals(right)) {
      faults.add(question + ", the query after " + failedCall + ": " + next);
    }
    return failed;
  }

  private void failAfter(int calls, int shape) {
    failedCall = "";
    files.after(
        calls,
        (call, file) -> {
          failedCall = call + " " + file;
          if (List.of("read", "size", "position").contains(call)) {
            throw new IOException("Input/output error");
          }
          throw switch (shape % 3) {
            case 0 -> new FileSystemException(file.toString(), null, "Too many open files");
            case 1 -> new AccessDeniedException(file.toString());
            default -> new IOException("Input/output error");
          };
        });
  }
}
