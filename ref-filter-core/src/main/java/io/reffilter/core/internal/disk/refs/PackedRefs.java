package io.reffilter.core.internal.disk.refs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.primitives.Ints;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One version of a {@code packed-refs} file, searched in place. Immutable. */
final class PackedRefs {
  private static final String HEADER = "# pack-refs with:";
  private static final int MAX_WINDOW_BYTES = 16 << 10;

  private final FileData file;
  private final ObjectFormat format;
  private final ParsedRefs parsed;
  private final Progress progress;

  /** A line has an id, a space and a name. */
  private final int nameOffset;

  private final long firstRecord;

  /** {@code file} comes from {@link #inOrder}. */
  PackedRefs(FileData file, RefFiles files) {
    parsed = files.parsed();
    progress = files.progress();
    format = files.format();
    nameOffset = format.hexLength() + 1;
    this.file = file;
    firstRecord = headerLength(file);
  }

  private static int headerLength(FileData file) {
    return file.size() > 0 && file.unsignedByte(0) == '#' ? (int) lineEnd(file, 0) + 1 : 0;
  }

  /** Checks the file's first and last line, and sorts it unless its header says it is sorted. */
  static FileData inOrder(FileData content, ObjectFormat format, Progress progress) {
    if (content.size() > 0 && content.unsignedByte(content.size() - 1) != '\n') {
      throw new RepositoryException(content.path() + " is damaged: its last line is cut short");
    }
    int start = headerLength(content);
    String traits = RawText.of(content.bytes(0, start)).replace('\n', ' ');
    if (start > 0 && !traits.startsWith(HEADER)) {
      throw damaged(content, 0);
    }
    return traits.contains(" sorted ")
        ? content
        : sortedCopy(content, start, format.hexLength() + 1, progress);
  }

  private static FileData sortedCopy(
      FileData content, long start, int nameOffset, Progress progress) {
    List<String> records = new ArrayList<>();
    for (long at = start, end; at < content.size(); at = end) {
      end = recordEnd(content, at);
      if (lineEnd(content, at) - at <= nameOffset || content.unsignedByte(at) == '#') {
        throw damaged(content, at);
      }
      records.add(RawText.of(content.bytes(at, (int) (end - at))));
      progress.step();
    }
    records.sort(
        Comparator.comparing(
            text -> {
              progress.step();
              return text.substring(nameOffset, text.indexOf('\n'));
            }));
    return content.withContent(String.join("", records).getBytes(ISO_8859_1));
  }

  boolean isReadFrom(FileData other) {
    return file.equals(other) || file.isCopyOf(other);
  }

  private static long lineEnd(FileData file, long from) {
    long at = from;
    while (file.unsignedByte(at) != '\n') {
      at++;
    }
    return at;
  }

  private static long recordEnd(FileData file, long start) {
    long next = lineEnd(file, start) + 1;
    return next < file.size() && file.unsignedByte(next) == '^' ? lineEnd(file, next) + 1 : next;
  }

  private static RepositoryException damaged(FileData file, long line) {
    String text = RawText.of(file.bytes(line, (int) Math.min(lineEnd(file, line) - line, 200)));
    return new RepositoryException(
        file.path()
            + " is damaged: unexpected line '"
            + RawText.decode(RawText.withoutSuffix(text, "\r"))
            + "'"
            + (text.endsWith("\r") ? ", which ends in a carriage return" : ""));
  }

  /** The start of the first record whose name is at least {@code name}. */
  private long seek(@Raw String name) {
    long low = firstRecord;
    long high = file.size();
    while (low < high) {
      long start = (low + high) >>> 1;
      while (start > low
          && (file.unsignedByte(start - 1) != '\n' || file.unsignedByte(start) == '^')) {
        start--;
      }
      if (isBefore(start, name)) {
        low = recordEnd(file, start);
      } else {
        high = start;
      }
    }
    return low;
  }

  private boolean isBefore(long start, @Raw String name) {
    if (start + nameOffset >= file.size()) {
      throw damaged(file, start);
    }
    for (int i = 0; i < name.length(); i++) {
      int c = file.unsignedByte(start + nameOffset + i);
      if (c == '\n' || c != name.charAt(i)) {
        return c == '\n' || c < name.charAt(i);
      }
    }
    return false;
  }

  @Nullable RefRecord read(@Raw String name) {
    RefRecord first = between(name, name, file.size(), name + Character.MAX_VALUE).peek();
    return first != null && first.name().length() == name.length() ? first : null;
  }

  /** The refs under {@code prefix}, from the name {@code from} up to the name {@code end}. */
  SortedRefs scan(@Raw String prefix, @Raw String from, @Nullable @Raw String end) {
    String stop = end == null ? prefix + Character.MAX_VALUE : end;
    RefList all = parsed.of(file);
    if (all == null && parsed.claimParsing(file)) {
      all = parseAll();
    }
    return all == null
        ? between(prefix, from, seek(Utf16Order.above(stop)), stop)
        : SortedRefs.ofPacked(
            all,
            Collections.max(List.of(prefix, from)),
            Collections.min(List.of(prefix + Character.MAX_VALUE, stop)));
  }

  /**
   * The refs from the name {@code from} up to {@code stop}, which all start before {@code
   * endOffset}.
   */
  private SortedRefs between(
      @Raw String prefix, @Raw String from, long endOffset, @Raw String stop) {
    Cursor lines =
        new Cursor(Utf16Order.certainStart(prefix), seek(Utf16Order.below(from)), endOffset);
    return new Utf16Order(lines, prefix, from, stop);
  }

  /** Null if any line is damaged, broken or out of order; a scan that meets the line handles it. */
  private @Nullable RefList parseAll() {
    RefList.Builder all = new RefList.Builder(format);
    try {
      String last = "";
      for (SortedRefs lines = between("", "", file.size(), "" + Character.MAX_VALUE);
          lines.hasNext(); ) {
        RefRecord ref = lines.next();
        if (!ref.hasId() || ref.name().compareTo(last) <= 0) {
          return null;
        }
        last = ref.name();
        all.add(ref);
        progress.step();
      }
    } catch (RepositoryException damage) {
      return null;
    }
    RefList list = all.build();
    parsed.keep(file, list);
    return list;
  }

  /**
   * Parses from a <em>window</em>, a copy of part of the file, which is faster than the mapping.
   */
  private final class Cursor extends SortedRefs {
    private final @Raw String prefix;
    private final long stop;
    private byte[] window = new byte[0];
    private long windowStart;
    private int at;

    Cursor(@Raw String prefix, long start, long stop) {
      this.stop = stop;
      this.prefix = prefix;
      this.windowStart = start;
    }

    @Override
    protected @Nullable RefRecord advance() {
      if (windowStart + at >= stop) {
        return null;
      }
      // One pass finds the end of the name and checks it. A second is needed only if the name is
      // invalid, or runs past the end of the window.
      int end = RefNames.endOfValidName(window, at + nameOffset);
      boolean valid = end >= 0;
      if (!valid) {
        end = findLineEnd();
        valid = RefNames.endOfValidName(window, at + nameOffset) == end;
      }
      if (end - at <= nameOffset || window[at + nameOffset - 1] != ' ') {
        throw damaged(file, windowStart + at);
      }
      String name = RawText.of(window, at + nameOffset, end);
      if (!name.startsWith(prefix)) {
        return null;
      }
      GitId id = idAt(at);
      at = end + 1;
      // A missing peeled line proves nothing: git 2.55 can write "fully-peeled" and leave them out.
      GitId peeled = null;
      if (at < window.length
          ? window[at] == '^'
          : windowStart + at < file.size() && file.unsignedByte(windowStart + at) == '^') {
        end = findLineEnd();
        if (end - at != "^".length() + format.hexLength()) {
          throw damaged(file, windowStart + at);
        }
        peeled = idAt(at + 1);
        at = end + 1;
      }
      return valid ? new RefRecord(name, id, null, peeled, true) : RefRecord.unreadable(name);
    }

    @Override
    protected void advancePacked(RefList.Builder out, int limit, @Nullable @Raw String end) {
      byte[] start = prefix.getBytes(ISO_8859_1);
      byte[] bound = end == null ? null : end.getBytes(ISO_8859_1);
      for (int moved = 0; moved < limit && windowStart + at < stop; moved++) {
        int name = at + nameOffset;
        int nameEnd = RefNames.endOfValidAsciiName(window, name);
        boolean plain =
            nameEnd >= name + start.length
                && nameEnd + 1 < window.length
                && window[nameEnd + 1] != '^'
                && window[at + nameOffset - 1] == ' '
                && Arrays.equals(window, name, name + start.length, start, 0, start.length)
                && (bound == null
                    || Arrays.compareUnsigned(window, name, nameEnd, bound, 0, bound.length) < 0);
        if (plain && moved == 0 && end == null) {
          out.expect(
              (int) Math.min(limit, (stop - windowStart - at) / (nameEnd - at)), nameEnd - name);
        }
        if (!plain || !out.addPackedLine(window, at, name, nameEnd)) {
          return;
        }
        at = nameEnd + 1;
      }
    }

    /** May refill the window. The window starts small, since a lookup needs only one line. */
    private int findLineEnd() {
      while (true) {
        for (int i = at; i < window.length; i++) {
          if (window[i] == '\n') {
            return i;
          }
        }
        long wanted =
            Math.max(
                2L * (window.length - at), Math.min(4L * window.length + 128, MAX_WINDOW_BYTES));
        windowStart += at;
        at = 0;
        int length = Ints.saturatedCast(Math.min(wanted, file.size() - windowStart));
        window = length == window.length ? window : new byte[length];
        file.copy(windowStart, window, length);
        parsed.noteParsed(file, length);
      }
    }

    private GitId idAt(int offset) {
      GitId id = Ids.tryParse(format, window, offset);
      if (id == null) {
        throw damaged(file, windowStart + at);
      }
      return id;
    }
  }
}
