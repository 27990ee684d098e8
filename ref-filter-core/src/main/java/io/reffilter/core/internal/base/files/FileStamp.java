package io.reffilter.core.internal.base.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the file system says about one version of a file, and for how long we have seen it say so.
 *
 * <p>Two writes within one tick of the file system's clock can leave equal stamps. That clock may
 * be a file server's, so a file's date does not tell whether its tick is over. Only our own clock
 * can: a stamp is <em>settled</em> once it has been seen unchanged for longer than a tick.
 */
public final class FileStamp {
  /** The longest tick of a file system's clock whose times have fractions of a second. */
  private static final long FINE_TICK_NANOS = 50_000_000;

  private static final long COARSE_TICK_NANOS = 2_500_000_000L;

  private final @Nullable Object key;
  private final long size;
  private final long modifiedNanos;

  /**
   * Unix's ctime, or else the time of creation. Both tell a file from a copy that kept its date.
   */
  private final long changedNanos;

  private final boolean regularFile;
  private final long tickNanos;

  // These two are readings of System.nanoTime, from before and after a call to the file system.
  private final long takenAt;
  private final long unchangedSince;

  private FileStamp(Path file, Map<String, Object> attributes, long takenAt) {
    key = attributes.get("fileKey");
    size = (Long) requireNonNull(attributes.get("size"));
    regularFile =
        Boolean.TRUE.equals(attributes.get("isRegularFile"))
            || (Boolean.TRUE.equals(attributes.get("isOther"))
                && !Boolean.TRUE.equals(attributes.get("isDirectory"))
                && RawPaths.isWindows(file));
    modifiedNanos = nanos(attributes.get("lastModifiedTime"));
    boolean unix = attributes.containsKey("ctime");
    changedNanos = nanos(attributes.get(unix ? "ctime" : "creationTime"));
    tickNanos =
        (unix ? changedNanos : modifiedNanos) % 1_000_000_000 == 0
            ? COARSE_TICK_NANOS
            : FINE_TICK_NANOS;
    this.takenAt = takenAt;
    unchangedSince = System.nanoTime();
  }

  private FileStamp(FileStamp earlier, long takenAt) {
    key = earlier.key;
    size = earlier.size;
    regularFile = earlier.regularFile;
    modifiedNanos = earlier.modifiedNanos;
    changedNanos = earlier.changedNanos;
    tickNanos = earlier.tickNanos;
    unchangedSince = earlier.unchangedSince;
    this.takenAt = takenAt;
  }

  private static long nanos(@Nullable Object time) {
    return time instanceof FileTime known ? known.to(TimeUnit.NANOSECONDS) : 0;
  }

  /** Null if there is no such file. */
  public static @Nullable FileStamp of(Path file) {
    String names =
        file.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? "unix:fileKey,size,isRegularFile,lastModifiedTime,ctime"
            : "fileKey,size,isRegularFile,isOther,isDirectory,lastModifiedTime,creationTime";
    long now = System.nanoTime();
    return FileReads.attempt(
        file, () -> new FileStamp(file, Files.readAttributes(file, names), now));
  }

  /** The stamp {@code now}, counted as unchanged since {@code earlier} if the two are equal. */
  public static @Nullable FileStamp continued(
      @Nullable FileStamp earlier, @Nullable FileStamp now) {
    return earlier != null && now != null && earlier.equals(now)
        ? new FileStamp(earlier, now.takenAt)
        : now;
  }

  public long size() {
    return size;
  }

  public boolean isRegularFile() {
    return regularFile;
  }

  /** Whether what was read after taking this stamp still holds for a file stamped {@code now}. */
  public boolean vouchesFor(@Nullable FileStamp now) {
    return takenAt - unchangedSince > tickNanos && equals(now);
  }

  boolean wasTakenAfter(long nanoTime) {
    return takenAt - nanoTime > 0;
  }

  /** Whether no other file has been moved over this one. Only a hint where files have no keys. */
  public boolean isSameFileAs(FileStamp other) {
    return Objects.equals(key, other.key);
  }

  boolean wasWrittenInPlace(FileStamp now) {
    return isSameFileAs(now) && (size != now.size || modifiedNanos != now.modifiedNanos);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileStamp stamp
        && isSameFileAs(stamp)
        && size == stamp.size
        && modifiedNanos == stamp.modifiedNanos
        && changedNanos == stamp.changedNanos;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(modifiedNanos);
  }
}
