package io.reffilter.core.internal.answers.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.objects.TreeEntry;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells whether an edit of a file, merged onto another version, gives an expected result. */
final class FileMerges {
  // These bound memory: a merge holds three versions of the file and several arrays of its lines.
  private static final int MAX_MERGED_BYTES = 4 << 20;
  private static final int MAX_MERGED_LINES = 250_000;

  private static final int CACHED_ANSWERS = 20_000;

  private final Trees trees;
  private final Progress progress;
  private final LineClues clues = new LineClues(this::content);
  private final Cache<Question, Boolean> answers =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(CACHED_ANSWERS).build();

  /** What can be told about a merge from ids and modes, without reading any file. */
  private enum Outlook {
    YES,
    NO,
    NEEDS_CONTENT
  }

  /**
   * Asks whether merging {@code edit} onto {@code applied.before()} gives {@code applied.after()}.
   */
  record Question(Trees.Edit edit, Trees.Edit applied) {
    private Outlook outlook() {
      TreeEntry base = edit.before();
      TreeEntry theirs = edit.after();
      TreeEntry ours = applied.before();
      TreeEntry expected = applied.after();
      if (Objects.equals(ours, base) || Objects.equals(ours, theirs)) {
        return Objects.equals(theirs, expected) ? Outlook.YES : Outlook.NO;
      }
      if (base == null
          || theirs == null
          || ours == null
          || expected == null
          || !(base.isFile() && theirs.isFile() && ours.isFile() && expected.isFile())
          || expected.mode() != (ours.mode() == base.mode() ? theirs : ours).mode()) {
        return Outlook.NO;
      }
      if (ours.id().equals(base.id()) || ours.id().equals(theirs.id())) {
        return expected.id().equals(theirs.id()) ? Outlook.YES : Outlook.NO;
      }
      if (theirs.id().equals(base.id())) {
        return expected.id().equals(ours.id()) ? Outlook.YES : Outlook.NO;
      }
      return Outlook.NEEDS_CONTENT;
    }
  }

  FileMerges(Trees trees, Progress progress) {
    this.trees = trees;
    this.progress = progress;
  }

  private static GitId idOf(@Nullable TreeEntry entry) {
    return requireNonNull(entry).id();
  }

  /** Whether the ids and modes alone show that the merge does not give the expected result. */
  static boolean isRuledOut(Question question) {
    return question.outlook() == Outlook.NO;
  }

  /** A quick test that runs no merge. It is false only if {@link #gives} would be false too. */
  boolean mayGive(Question question) {
    Outlook outlook = question.outlook();
    return outlook == Outlook.NEEDS_CONTENT
        ? PerRefFailures.testOr(true, () -> mayExplain(question))
        : outlook == Outlook.YES;
  }

  private boolean mayExplain(Question question) {
    GitId ours = idOf(question.applied().before());
    GitId result = idOf(question.applied().after());
    return ours.equals(result)
        || clues.mayExplain(
            idOf(question.edit().before()), idOf(question.edit().after()), ours, result);
  }

  boolean gives(Question question) {
    if (question.outlook() != Outlook.NEEDS_CONTENT) {
      return question.outlook() == Outlook.YES;
    }
    Boolean answer = answers.getIfPresent(question);
    if (answer == null) {
      answer =
          mayExplain(question)
              && clues.mayBeIn(
                  idOf(question.edit().before()),
                  idOf(question.edit().after()),
                  idOf(question.applied().after()))
              && mergeGives(question);
      answers.put(question, answer);
    }
    return answer;
  }

  private byte[] content(GitId blob) {
    byte[] bytes = trees.content(blob);
    if (bytes.length > MAX_MERGED_BYTES || hasTooManyLines(bytes)) {
      throw new LimitExceededException(
          "blob "
              + blob.name()
              + " is over the limit of "
              + MAX_MERGED_BYTES
              + " bytes or "
              + MAX_MERGED_LINES
              + " lines for a merge",
          null);
    }
    return bytes;
  }

  private static boolean hasTooManyLines(byte[] content) {
    return content.length > MAX_MERGED_LINES
        && IntStream.range(0, content.length).filter(i -> content[i] == '\n').count()
            > MAX_MERGED_LINES;
  }

  private boolean mergeGives(Question question) {
    byte[] merged =
        TextMerge.of(
            content(idOf(question.edit().before())),
            content(idOf(question.applied().before())),
            content(idOf(question.edit().after())),
            progress);
    return merged != null && Arrays.equals(merged, content(idOf(question.applied().after())));
  }
}
