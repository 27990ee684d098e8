package io.reffilter.core.refs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.AbstractIterator;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.files.Failures;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.FileStamp;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Progress;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The entries of a reflog file, read from its end. As in git, malformed lines are passed over. */
final class FileReflog extends AbstractIterator<ReflogEntry> {
  private static final int BLOCK_BYTES = 32 << 10;
  private static final int MAX_LINE_BYTES = 16 << 20;
  private static final Pattern SHAPE =
      Pattern.compile(
          "(\\p{XDigit}++) (\\p{XDigit}++) [^>]*> (\\d{1,18}) [+-]\\d{4}\t?(.*)", Pattern.DOTALL);

  private final Path file;
  private final ObjectFormat format;
  private final Progress progress;
  private final @Nullable FileStamp stamp;

  /** Where in the file {@link #text} starts. */
  private long position;

  private String text = "";
  private int unparsedEnd;

  FileReflog(Path file, ObjectFormat format, Progress progress) {
    this.format = format;
    this.file = file;
    this.progress = progress;
    stamp = FileStamp.of(file);
    // A directory holds the logs of longer names.
    position = stamp != null && stamp.isRegularFile() ? stamp.size() : 0;
  }

  @Override
  protected @Nullable ReflogEntry computeNext() {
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
    return endOfData();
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
    if (block == null
        || block.length < length
        || now == null
        || !now.isSameFileAs(requireNonNull(stamp))
        || now.size() < stamp.size()) {
      throw Failures.changed(file);
    }
    position -= length;
    text = RawText.of(block).concat(text.substring(0, unparsedEnd));
    unparsedEnd = text.length();
    progress.checkCancelled();
  }
}
