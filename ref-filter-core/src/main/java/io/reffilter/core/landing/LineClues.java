package io.reffilter.core.landing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.reffilter.core.values.GitId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Rules out most merges without running them, by one line that an edit brings into a file or takes
 * out of it. Lines go by their hash, so a collision only lets a merge run.
 */
final class LineClues {
  private static final int CACHED_HASHES = 2 << 20;
  private static final int LINES_TRIED = 16;

  /** A search for a line can take its length times the file's. */
  private static final int MAX_LINE_LENGTH = 200;

  /** A line that only the second version has, and one that only the first has. */
  private record Clue(OptionalInt gained, OptionalInt lost) {}

  private final Function<GitId, byte[]> content;
  private final Map<List<GitId>, Clue> clues = new HashMap<>();
  private final Cache<GitId, int[]> sortedLines =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(CACHED_HASHES)
          .<GitId, int[]>weigher((id, hashes) -> hashes.length + 32)
          .build();

  LineClues(Function<GitId, byte[]> content) {
    this.content = content;
  }

  /** A line that the result gains must come from the edit, and one that it loses must go by it. */
  boolean mayExplain(GitId base, GitId theirs, GitId ours, GitId result) {
    Clue clue = clue(ours, result);
    if (clue.gained().isPresent()) {
      return count(theirs, clue.gained().getAsInt()) > 0;
    }
    return clue.lost().isEmpty()
        || count(theirs, clue.lost().getAsInt()) < count(base, clue.lost().getAsInt());
  }

  /** A line that the edit brings must be in the result. */
  boolean mayBeIn(GitId base, GitId theirs, GitId result) {
    OptionalInt gained = clue(base, theirs).gained();
    return gained.isEmpty() || count(result, gained.getAsInt()) > 0;
  }

  private Clue clue(GitId before, GitId after) {
    return clues.computeIfAbsent(
        List.of(before, after),
        pair -> {
          byte[] old = content.apply(before);
          byte[] now = content.apply(after);
          int firstDifference = Arrays.mismatch(old, now);
          String oldText = new String(old, ISO_8859_1);
          String newText = new String(now, ISO_8859_1);
          int from = oldText.lastIndexOf('\n', firstDifference - 1) + 1;
          OptionalInt gained = lineOnlyIn(newText, oldText, from);
          if (gained.isPresent()) {
            return new Clue(gained, OptionalInt.empty());
          }
          // A line of the same hash that stays or comes would spoil the counting.
          OptionalInt lost = lineOnlyIn(oldText, newText, from);
          boolean countable = lost.isPresent() && count(after, lost.getAsInt()) == 0;
          return new Clue(gained, countable ? lost : OptionalInt.empty());
        });
  }

  private static OptionalInt lineOnlyIn(String text, String other, int from) {
    int start = from;
    for (int tried = 0; tried < LINES_TRIED; tried++) {
      int end = text.indexOf('\n', start);
      if (end < 0) {
        break;
      }
      // Without its end, it is also looked for in a last line that has none.
      String line = text.substring(start, end);
      if (line.length() <= MAX_LINE_LENGTH
          && other.indexOf(line, from) < 0
          && !other.contains(line)) {
        return OptionalInt.of(line.hashCode());
      }
      start = end + 1;
    }
    return OptionalInt.empty();
  }

  private int count(GitId blob, int line) {
    int[] lines = linesOf(blob);
    int found = Arrays.binarySearch(lines, line);
    if (found < 0) {
      return 0;
    }
    int first = found;
    int end = found;
    while (first > 0 && lines[first - 1] == line) {
      first--;
    }
    while (end < lines.length && lines[end] == line) {
      end++;
    }
    return end - first;
  }

  /** Hashed as {@link String#hashCode} does. */
  private int[] linesOf(GitId blob) {
    int[] hashes = sortedLines.getIfPresent(blob);
    if (hashes == null) {
      IntStream.Builder lines = IntStream.builder();
      int hash = 0;
      for (byte next : content.apply(blob)) {
        if (next == '\n') {
          lines.add(hash);
        }
        hash = next == '\n' ? 0 : hash * 31 + (next & 0xff);
      }
      hashes = lines.add(hash).build().sorted().toArray();
      sortedLines.put(blob, hashes);
    }
    return hashes;
  }
}
