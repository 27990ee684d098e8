package io.reffilter.core.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.values.GitId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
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

  private static final int CACHED_HASHES = 2 << 20;

  private final Trees trees;
  private final ObjectAccess objects;
  private final Cache<GitId, int[]> lineHashes =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(CACHED_HASHES)
          .<GitId, int[]>weigher((id, hashes) -> hashes.length + 32)
          .build();

  /** For a pair of blobs, the hash of one line that only the second has. */
  private final Map<List<GitId>, OptionalInt> newLines = new HashMap<>();

  /** What the ids and modes alone say. */
  enum Outlook {
    YES,
    NO,
    NEEDS_CONTENT
  }

  /**
   * {@code edit} is to be merged onto {@code applied.before()}, and to give its {@code after()}.
   */
  record Question(Trees.Edit edit, Trees.Edit applied) {
    Outlook outlook() {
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
          || !Stream.of(base, theirs, ours, expected).allMatch(TreeEntry::isFile)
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

  /** A line that the result gains must come from the edit. This rules out most, without a merge. */
  boolean isPossible(Question question) {
    OptionalInt gained =
        newLines.computeIfAbsent(
            List.of(idOf(question.applied().before()), idOf(question.applied().after())),
            pair -> {
              int[] old = hashes(pair.get(0));
              return Arrays.stream(hashes(pair.get(1)))
                  .filter(line -> Arrays.binarySearch(old, line) < 0)
                  .findFirst();
            });
    return gained.isEmpty()
        || Arrays.binarySearch(hashes(idOf(question.edit().after())), gained.getAsInt()) >= 0;
  }

  private int[] hashes(GitId blob) {
    int[] hashes = lineHashes.getIfPresent(blob);
    if (hashes == null) {
      IntStream.Builder lines = IntStream.builder();
      int hash = 0;
      for (byte next : content(blob)) {
        hash = hash * 31 + next;
        if (next == '\n') {
          lines.add(hash);
          hash = 0;
        }
      }
      hashes = lines.build().sorted().toArray();
      lineHashes.put(blob, hashes);
    }
    return hashes;
  }

  private byte[] content(GitId blob) {
    if (objects.size(blob) > MAX_MERGED_BYTES) {
      throw new LimitExceededException(
          "blob "
              + blob.name()
              + " is over the limit of "
              + MAX_MERGED_BYTES
              + " bytes for a merge",
          null);
    }
    return trees.content(blob);
  }

  /** Only for a question that needs content. As in git, binary files always conflict. */
  boolean gives(Question question) {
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
