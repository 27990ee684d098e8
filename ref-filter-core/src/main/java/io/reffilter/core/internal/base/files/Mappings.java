package io.reffilter.core.internal.base.files;

import io.reffilter.core.errors.RefFilterException;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystem;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The mappings of one repository. Thread-safe.
 *
 * <p>Reading a mapping that is gone crashes Java 17, so all reading happens between {@link #enter}
 * and {@link #exit}. Dropping a mapping only hides it from new reads; it is unmapped once every
 * thread that entered has exited. The garbage collector unmaps the files that nothing refers to.
 */
public final class Mappings {
  private static final int CLOSED = Integer.MIN_VALUE;
  private static final long MIN_NANOS_BETWEEN_CHECKS = 1_000_000;

  /** Checking the stamps of mapped files may take one part in this many of a query's time. */
  private static final int CHECKING_SHARE = 100;

  /** Weak, so that the garbage collector can unmap a file that nobody reads any more. */
  private static final class Mapped extends WeakReference<FileData> {
    final List<MappedSegment> segments;

    Mapped(FileData file, List<MappedSegment> segments) {
      super(file);
      this.segments = segments;
    }
  }

  private final Budget.Account account;
  private final Queue<Mapped> live = new ConcurrentLinkedQueue<>();
  private final Queue<MappedSegment> dropped = new ConcurrentLinkedQueue<>();

  /** The number of threads that have entered and not exited, plus {@link #CLOSED} once closed. */
  private final AtomicInteger users = new AtomicInteger();

  private volatile long nextCheckNanos = System.nanoTime();
  private volatile @Nullable FileSystem unmappable;

  public Mappings(Budget.Account account) {
    this.account = account;
  }

  /** Returns false once this is closed. */
  public boolean enter() {
    int before;
    do {
      before = users.get();
    } while (before >= 0 && !users.compareAndSet(before, before + 1));
    return before >= 0;
  }

  public void exit() {
    int left = users.decrementAndGet();
    if (left == CLOSED) {
      drop(file -> true);
    } else if (left == 0 && !dropped.isEmpty()) {
      unmapDropped();
    }
  }

  /** If work is under way, the last thread to leave unmaps everything. */
  public void close() {
    if (users.getAndUpdate(count -> count | CLOSED) == 0 && hasAny()) {
      drop(file -> true);
    }
  }

  /**
   * Maps the file; false if the budget or the file system refuses, or if {@code isUnchanged} is
   * false after the mapping is made. Call it between {@link #enter} and {@link #exit}.
   */
  boolean map(FileData file, BooleanSupplier isUnchanged) {
    if (file.path().getFileSystem().equals(unmappable)) {
      return false;
    }
    List<MappedSegment> segments = new ArrayList<>();
    boolean done = false;
    try {
      ByteBuffer[] buffers =
          account.hasRoomToMap()
              ? FileReads.open(file.path(), channel -> mapAll(file, channel, segments))
              : null;
      if (buffers != null && isUnchanged.getAsBoolean()) {
        file.setSegments(buffers);
        live.add(new Mapped(file, segments));
        done = true;
      }
      return done;
    } finally {
      if (!done) {
        segments.forEach(MappedSegment::unmap);
      }
    }
  }

  private ByteBuffer @Nullable [] mapAll(
      FileData file, SeekableByteChannel channel, List<MappedSegment> segments) {
    ByteBuffer[] buffers = new ByteBuffer[(int) (file.size() >>> FileData.SEGMENT_BITS) + 1];
    try {
      for (int i = 0; i < buffers.length; i++) {
        long start = (long) i << FileData.SEGMENT_BITS;
        long length =
            Math.min(file.size() - start, (1L << FileData.SEGMENT_BITS) + FileData.OVERLAP);
        ByteBuffer buffer =
            MappedSegment.map(channel, start, length, account.budget(), segments::add);
        if (buffer == null) {
          return null;
        }
        buffers[i] = buffer;
      }
      return buffers;
    } catch (UnsupportedOperationException e) {
      unmappable = file.path().getFileSystem();
      return null;
    } catch (IOException e) {
      // Reading by position still works, or fails with the real cause.
      return null;
    }
  }

  /** Drops the mappings of all but pinned files, whose bytes might not be readable again. */
  public void dropUnpinned() {
    if (hasAny()) {
      drop(file -> file.retention != FileData.Retention.PINNED);
    }
  }

  private boolean hasAny() {
    return !live.isEmpty() || !dropped.isEmpty();
  }

  /**
   * Drops the mappings of files that have gone or changed. A pinned file loses its mapping only if
   * it was written over in place, since the mapped bytes are then unreliable.
   */
  public void dropStale(Stamps now) {
    if (!live.isEmpty()) {
      long start = System.nanoTime();
      drop(file -> isStale(file, now));
      long end = System.nanoTime();
      nextCheckNanos = end + Math.max(MIN_NANOS_BETWEEN_CHECKS, (end - start) * CHECKING_SHARE);
    }
  }

  /** Like {@link #dropStale}, but cheap enough to call before reading each value. */
  public void dropStaleNowAndThen() {
    if (!live.isEmpty() && System.nanoTime() - nextCheckNanos >= 0) {
      dropStale(new Stamps());
    }
  }

  private static boolean isStale(FileData file, Stamps stamps) {
    boolean pinned = file.retention == FileData.Retention.PINNED;
    try {
      FileStamp now = stamps.of(file.path());
      return pinned
          ? now != null && file.stamp().wasWrittenInPlace(now)
          : !file.stamp().equals(now);
    } catch (RefFilterException unknown) {
      // A query that needs the file will fail to read it too, and report that.
      return !pinned;
    }
  }

  private void drop(Predicate<FileData> unwanted) {
    for (Iterator<Mapped> all = live.iterator(); all.hasNext(); ) {
      Mapped mapped = all.next();
      FileData file = mapped.get();
      if (file == null || unwanted.test(file)) {
        all.remove();
        if (file != null) {
          file.setSegments(null);
        }
        dropped.addAll(mapped.segments);
      }
    }
    if (!dropped.isEmpty()) {
      unmapDropped();
    }
  }

  private synchronized void unmapDropped() {
    // The list is copied before the users are counted. A thread that enters later cannot see these
    // mappings, but may be reading a mapping that is dropped after this point.
    List<MappedSegment> waiting = new ArrayList<>(dropped);
    if (users.compareAndSet(0, 0) || users.get() == CLOSED) {
      waiting.forEach(MappedSegment::unmap);
    }
    dropped.removeIf(MappedSegment::isUnmapped);
  }
}
