package io.reffilter.core.internal.disk.refs;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.git.refs.RefList;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the refs of the current {@code packed-refs} in a list, once queries have parsed several
 * times as many bytes as the file has. Thread-safe.
 */
public final class ParsedRefs {
  /** An instance that answers a query or two keeps nothing. */
  private static final int SCANS_WORTH_KEEPING = 3;

  private final long maxFileBytes;

  /** Weak, so that a file that git has replaced can be unmapped. */
  @GuardedBy("this")
  private WeakReference<@Nullable FileData> version = new WeakReference<>(null);

  @GuardedBy("this")
  private long bytesParsed;

  private volatile @Nullable RefList refs;

  public ParsedRefs(long maxFileBytes) {
    this.maxFileBytes = maxFileBytes;
  }

  public long heapBytes() {
    RefList known = refs;
    return known == null ? 0 : known.heapBytes();
  }

  public synchronized void drop() {
    refs = null;
    bytesParsed = 0;
  }

  /** All refs of this version of the file, if they are kept; else null. */
  synchronized @Nullable RefList of(FileData file) {
    if (!file.equals(version.get())) {
      version = new WeakReference<>(file);
      drop();
    }
    return refs;
  }

  synchronized void noteParsed(FileData file, int bytes) {
    bytesParsed += file.equals(version.get()) ? bytes : 0;
  }

  /** Whether the caller should parse the whole file. Of several threads, only one gets true. */
  synchronized boolean claimParsing(FileData file) {
    boolean due =
        file.equals(version.get())
            && file.size() <= maxFileBytes
            && bytesParsed > SCANS_WORTH_KEEPING * file.size();
    bytesParsed = due ? 0 : bytesParsed;
    return due;
  }

  synchronized void keep(FileData file, RefList all) {
    refs = file.equals(version.get()) ? all : refs;
  }
}
