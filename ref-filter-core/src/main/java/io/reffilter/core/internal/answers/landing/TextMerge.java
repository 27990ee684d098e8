package io.reffilter.core.internal.answers.landing;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.internal.base.work.Progress;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.MyersDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;
import org.jspecify.annotations.Nullable;

/** Runs JGit's three-way merge of a file so that it can be cancelled, and limits its work. */
final class TextMerge {
  /**
   * A diff can take as many comparisons as the product of the files' lengths. This many take about
   * a second.
   */
  private static final int MAX_COMPARISONS = 50_000_000;

  /** JGit may scan both files between two comparisons, so each counts as several steps. */
  private static final int STEPS_PER_COMPARISON = 8;

  private final Progress progress;
  private int comparisons;

  private TextMerge(Progress progress) {
    this.progress = progress;
  }

  /** The merged content, or null for a conflict. As in git, binary files always conflict. */
  static byte @Nullable [] of(byte[] base, byte[] ours, byte[] theirs, Progress progress) {
    if (isBinary(base) || isBinary(ours) || isBinary(theirs)) {
      return null;
    }
    TextMerge merge = new TextMerge(progress);
    HistogramDiff diff = new HistogramDiff();
    diff.setFallbackAlgorithm(merge.new CountedMyersDiff());
    MergeResult<RawText> merged =
        new MergeAlgorithm(diff)
            .merge(
                merge.new Counted<>(RawTextComparator.DEFAULT, true),
                new RawText(base),
                new RawText(ours),
                new RawText(theirs));
    return merged.containsConflicts() ? null : bytesOf(merged);
  }

  /** JGit's diffs take no monitor, so this comparator counts their work and reports progress. */
  private final class Counted<S extends Sequence> extends SequenceComparator<S> {
    private final SequenceComparator<? super S> lines;
    private final boolean hashed;

    /**
     * JGit compares only lines of equal hash. With {@code hashed} false all hashes are equal, so
     * that every comparison is counted.
     */
    Counted(SequenceComparator<? super S> lines, boolean hashed) {
      this.lines = lines;
      this.hashed = hashed;
    }

    @Override
    public boolean equals(S a, int aLine, S b, int bLine) {
      if (++comparisons > MAX_COMPARISONS) {
        throw new LimitExceededException(
            "merging a file is over the limit of " + MAX_COMPARISONS + " comparisons of lines",
            null);
      }
      progress.steps(STEPS_PER_COMPARISON);
      return lines.equals(a, aLine, b, bLine);
    }

    @Override
    public int hash(S sequence, int line) {
      return hashed ? lines.hash(sequence, line) : 0;
    }
  }

  /**
   * The diff that JGit falls back on where lines repeat often. Most of its comparisons are of
   * unequal lines.
   */
  private final class CountedMyersDiff extends DiffAlgorithm {
    @Override
    public <S extends Sequence> EditList diffNonCommon(
        SequenceComparator<? super S> lines, S a, S b) {
      return MyersDiff.INSTANCE.diffNonCommon(new Counted<S>(lines, false), a, b);
    }
  }

  /** Uses git's test, because JGit's also treats a lone carriage return as binary. */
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
