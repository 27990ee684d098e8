package io.reffilter.core.internal.answers.landing;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Rules out most merges without running them, by checking one line that an edit adds or removes.
 * Lines are compared by hash. A collision is harmless, since it only lets a needless merge run.
 */
final class LineClues {
  private static final int CACHED_HASHES = 2 << 20;
  private static final int LINES_TRIED = 16;

  private static final int CACHED_CLUES = 100_000;

  /**
   * The hash of a line that the second of two versions has gained, or else of a line that it has
   * lost.
   */
  private record Clue(OptionalInt gained, OptionalInt lost) {}

  private final Function<GitId, byte[]> content;
  private final Cache<List<GitId>, Clue> clues =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(CACHED_CLUES).build();
  private final Cache<GitId, int[]> sortedLines =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(CACHED_HASHES)
          .<GitId, int[]>weigher((id, hashes) -> hashes.length + 32)
          .build();

  LineClues(Function<GitId, byte[]> content) {
    this.content = content;
  }

  /**
   * Whether the edit from {@code base} to {@code theirs} can explain how {@code ours} became {@code
   * result}. If the result gains a line, {@code theirs} must have that line. If it loses one, the
   * edit must remove that line.
   */
  boolean mayExplain(GitId base, GitId theirs, GitId ours, GitId result) {
    Clue clue = clue(ours, result);
    if (clue.gained().isPresent()) {
      return count(theirs, clue.gained().getAsInt()) > 0;
    }
    return clue.lost().isEmpty()
        || count(theirs, clue.lost().getAsInt()) < count(base, clue.lost().getAsInt());
  }

  /**
   * False only if the edit from {@code base} to {@code theirs} adds a line not in {@code result}.
   */
  boolean mayBeIn(GitId base, GitId theirs, GitId result) {
    OptionalInt gained = clue(base, theirs).gained();
    return gained.isEmpty() || count(result, gained.getAsInt()) > 0;
  }

  private Clue clue(GitId before, GitId after) {
    List<GitId> versions = List.of(before, after);
    Clue clue = clues.getIfPresent(versions);
    if (clue == null) {
      byte[] old = content.apply(before);
      byte[] now = content.apply(after);
      int from = Math.max(Arrays.mismatch(old, now), 0);
      while (from > 0 && old[from - 1] != '\n') {
        from--;
      }
      OptionalInt gained = lineOnlyIn(now, old, from);
      clue =
          new Clue(gained, gained.isPresent() ? OptionalInt.empty() : lineOnlyIn(old, now, from));
      clues.put(versions, clue);
    }
    return clue;
  }

  /**
   * The hash of the first line of {@code text} that {@code other} lacks. Only {@link #LINES_TRIED}
   * lines are tried, starting at byte {@code from}.
   */
  private static OptionalInt lineOnlyIn(byte[] text, byte[] other, int from) {
    int[] others = hashLines(other, 0, Integer.MAX_VALUE);
    return Arrays.stream(hashLines(text, from, LINES_TRIED))
        .filter(line -> !Ints.contains(others, line))
        .findFirst();
  }

  /** The hashes of at most {@code limit} lines, without their line ends. */
  private static int[] hashLines(byte[] text, int from, int limit) {
    IntStream.Builder lines = IntStream.builder();
    for (int at = from, count = 0; at < text.length && count < limit; at++, count++) {
      int hash = 0;
      while (at < text.length && text[at] != '\n') {
        hash = hash * 31 + text[at++];
      }
      lines.add(hash);
    }
    return lines.build().toArray();
  }

  private int count(GitId blob, int line) {
    int[] lines = linesOf(blob);
    return countBelow(lines, line + 1L) - countBelow(lines, line);
  }

  private static int countBelow(int[] sorted, long bound) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int[] linesOf(GitId blob) {
    int[] hashes = sortedLines.getIfPresent(blob);
    if (hashes == null) {
      hashes = hashLines(content.apply(blob), 0, Integer.MAX_VALUE);
      Arrays.sort(hashes);
      sortedLines.put(blob, hashes);
    }
    return hashes;
  }
}
