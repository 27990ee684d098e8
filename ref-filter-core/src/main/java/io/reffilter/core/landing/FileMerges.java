package io.reffilter.core.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;
import org.jspecify.annotations.Nullable;

/** Tells whether an edit of a file, merged onto another version, gives an expected result. */
final class FileMerges {
  /** JGit's merge cannot be cancelled, so its input is bounded. */
  private static final int MAX_MERGED_BYTES = 4 << 20;

  private static final int CACHED_VERDICTS = 20_000;

  private final Trees trees;
  private final ObjectAccess objects;
  private final LineClues clues = new LineClues(this::content);
  private final Cache<Question, Boolean> verdicts =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(CACHED_VERDICTS).build();

  /** What the ids and modes alone say. */
  private enum Outlook {
    YES,
    NO,
    NEEDS_CONTENT
  }

  /**
   * {@code edit} is to be merged onto {@code applied.before()}, and to give its {@code after()}.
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

  FileMerges(Trees trees, ObjectAccess objects) {
    this.trees = trees;
    this.objects = objects;
  }

  private static GitId idOf(@Nullable TreeEntry entry) {
    return requireNonNull(entry).id();
  }

  /** By ids and modes alone. */
  static boolean isRuledOut(Question question) {
    return question.outlook() == Outlook.NO;
  }

  /** False only if it surely does not. This is cheap once the applied edit has been seen. */
  boolean mayGive(Question question) {
    Outlook outlook = question.outlook();
    try {
      return outlook == Outlook.NEEDS_CONTENT ? mayExplain(question) : outlook == Outlook.YES;
    } catch (ObjectMissingException | LimitExceededException e) {
      // Asking in earnest meets this again, and reports it.
      return true;
    }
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
    Boolean verdict = verdicts.getIfPresent(question);
    if (verdict == null) {
      verdict =
          mayExplain(question)
              && clues.mayBeIn(
                  idOf(question.edit().before()),
                  idOf(question.edit().after()),
                  idOf(question.applied().after()))
              && mergeGives(question);
      verdicts.put(question, verdict);
    }
    return verdict;
  }

  private byte[] content(GitId blob) {
    try {
      return trees.content(blob, MAX_MERGED_BYTES);
    } catch (LimitExceededException e) {
      if (objects.size(blob) <= MAX_MERGED_BYTES) {
        // The base of its delta is larger.
        return trees.content(blob);
      }
      throw new LimitExceededException(
          "blob "
              + blob.name()
              + " is over the limit of "
              + MAX_MERGED_BYTES
              + " bytes for a merge",
          null);
    }
  }

  /** As in git, binary files always conflict. */
  private boolean mergeGives(Question question) {
    List<byte[]> sides =
        Stream.of(question.edit().before(), question.applied().before(), question.edit().after())
            .map(side -> content(idOf(side)))
            .toList();
    if (sides.stream().anyMatch(FileMerges::isBinary)) {
      return false;
    }
    MergeResult<RawText> merged =
        new MergeAlgorithm()
            .merge(
                RawTextComparator.DEFAULT,
                new RawText(sides.get(0)),
                new RawText(sides.get(1)),
                new RawText(sides.get(2)));
    return !merged.containsConflicts()
        && Arrays.equals(bytesOf(merged), content(idOf(question.applied().after())));
  }

  /** Git's test. JGit's own also takes a lone carriage return for binary. */
  private static boolean isBinary(byte[] content) {
    return IntStream.range(0, Math.min(content.length, 8000)).anyMatch(i -> content[i] == 0);
  }

  private static byte[] bytesOf(MergeResult<RawText> merged) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      for (MergeChunk chunk : merged) {
        RawText side = merged.getSequences().get(chunk.getSequenceIndex());
        for (int line = chunk.getBegin(); line < chunk.getEnd(); line++) {
          side.writeLine(out, line);
          if (line + 1 < side.size() || !side.isMissingNewlineAtEnd()) {
            out.write('\n');
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
