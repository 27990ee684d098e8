package io.reffilter.core.internal.disk.refs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Longs;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a reflog file, read from its end. As in git, malformed lines are passed over. If
 * {@code git gc} rewrites the file meanwhile, the reading goes on in the new one.
 */
final class FileReflog extends AbstractIterator<ReflogEntry> {
  private static final int BLOCK_BYTES = 32 << 10;
  private static final int MAX_LINE_BYTES = 16 << 20;
  private static final Pattern SHAPE =
      Pattern.compile(
          "(\\p{XDigit}++) (\\p{XDigit}++) [^>]*> (\\d{1,18}) [+-]\\d{4}\t?(.*)", Pattern.DOTALL);

  private final Path file;
  private final ObjectFormat format;
  private final Progress progress;
  private @Nullable FileStamp stamp;

  /** A fingerprint of each entry returned so far, to find where to resume in a rewritten file. */
  private long[] given = new long[8];

  private int givenCount;
  private long lastGivenTime;

  /** While resuming, the fingerprints that the rewritten file has not yet shown; else null. */
  private @Nullable Multiset<Long> notMetAgain;

  /** Where in the file {@link #text} starts. */
  private long position;

  private String text = "";
  private int unparsedEnd;

  FileReflog(Path file, ObjectFormat format, Progress progress) {
    this.format = format;
    this.file = file;
    this.progress = progress;
    startAtTheEnd(FileStamp.of(file));
  }

  private void startAtTheEnd(@Nullable FileStamp current) {
    stamp = current;
    // A directory holds the logs of longer names.
    position = current != null && current.isRegularFile() ? current.size() : 0;
    unparsedEnd = 0;
    text = "";
    if (givenCount > 0) {
      notMetAgain = HashMultiset.create(Longs.asList(given).subList(0, givenCount));
    }
  }

  @Override
  protected @Nullable ReflogEntry computeNext() {
    for (ReflogEntry entry = readEntry(); entry != null; entry = readEntry()) {
      // Expiry may change the old id of the entries that stay, so the fingerprint leaves it out.
      long fingerprint =
          (long) Objects.hash(entry.who(), entry.message()) << Integer.SIZE
              ^ entry.newId().hashCode();
      if (!isBeforeResumePoint(entry, fingerprint)) {
        given = Longs.ensureCapacity(given, givenCount + 1, givenCount);
        given[givenCount++] = fingerprint;
        lastGivenTime = entry.epochSecond();
        return entry;
      }
    }
    return endOfData();
  }

  /**
   * Whether to skip this entry of a rewritten file. Read from its end, such a file first has any
   * entries that were added since, and then the already returned entries that have not expired.
   */
  private boolean isBeforeResumePoint(ReflogEntry entry, long fingerprint) {
    if (notMetAgain != null
        && (notMetAgain.remove(fingerprint)
            || (notMetAgain.size() == givenCount && entry.epochSecond() > lastGivenTime))) {
      return true;
    }
    notMetAgain = null;
    return false;
  }

  private @Nullable ReflogEntry readEntry() {
    while (unparsedEnd > 0 || position > 0) {
      int previousEnd = text.lastIndexOf('\n', unparsedEnd - 1);
      if (previousEnd < 0 && position > 0) {
        readEarlierBlock();
        continue;
      }
      String line = RawText.trim(text.substring(previousEnd + 1, unparsedEnd));
      Matcher parts = SHAPE.matcher(line);
      unparsedEnd = Math.max(previousEnd, 0);
      progress.step();
      if (parts.matches()
          && parts.end(1) == format.hexLength()
          && parts.group(2).length() == format.hexLength()) {
        return new ReflogEntry(
            GitId.parse(parts.group(1)),
            GitId.parse(parts.group(2)),
            Long.parseLong(parts.group(3)),
            RawText.trim(line.substring(parts.end(2), parts.start(4))),
            parts.group(4));
      }
    }
    return null;
  }

  private void readEarlierBlock() {
    if (unparsedEnd > MAX_LINE_BYTES) {
      throw new LimitExceededException(file + " has a line over the limit of 16 MiB", null);
    }
    int length = (int) Math.min(position, Math.max(BLOCK_BYTES, unparsedEnd));
    byte[] block =
        FileReads.open(file, channel -> FileReads.read(channel, position - length, length));
    // Appending moves nothing, but expiring entries replaces the file.
    FileStamp now = FileStamp.of(file);
    progress.checkCancelled();
    if (now != null
        && (!now.isSameFileAs(requireNonNull(stamp))
            || now.size() < requireNonNull(stamp).size())) {
      startAtTheEnd(now);
      return;
    }
    if (now == null || block == null || block.length < length) {
      throw ReadFailure.changed(file);
    }
    position -= length;
    text = RawText.of(block).concat(text.substring(0, unparsedEnd));
    unparsedEnd = text.length();
  }
}
