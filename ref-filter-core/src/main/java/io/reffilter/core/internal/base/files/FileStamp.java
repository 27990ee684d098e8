package io.reffilter.core.internal.base.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the file system says about one version of a file. */
public final class FileStamp {
  /** The longest tick of a file system's clock whose times have fractions of a second. */
  private static final long FINE_TICK_MILLIS = 50;

  private static final long COARSE_TICK_MILLIS = 2500;

  private final @Nullable Object key;
  private final long size;
  private final long modifiedNanos;

  /** Unix's ctime, which also changes on a chmod, and on a copy that keeps the modified time. */
  private final long changedNanos;

  private final boolean regularFile;
  private final boolean olderThanOneTick;

  private FileStamp(Map<String, Object> attributes, long nowMillis) {
    key = attributes.get("fileKey");
    size = (Long) requireNonNull(attributes.get("size"));
    regularFile = Boolean.TRUE.equals(attributes.get("isRegularFile"));
    FileTime modified = (FileTime) requireNonNull(attributes.get("lastModifiedTime"));
    modifiedNanos = modified.to(TimeUnit.NANOSECONDS);
    changedNanos = ((FileTime) attributes.getOrDefault("ctime", modified)).to(TimeUnit.NANOSECONDS);
    olderThanOneTick =
        isOverOneTickAway(modifiedNanos, nowMillis) && isOverOneTickAway(changedNanos, nowMillis);
  }

  /** A time far in the future also counts, since it cannot come from a recent write. */
  private static boolean isOverOneTickAway(long nanos, long nowMillis) {
    long tick = nanos % 1_000_000_000 == 0 ? COARSE_TICK_MILLIS : FINE_TICK_MILLIS;
    return Math.abs(nowMillis - TimeUnit.NANOSECONDS.toMillis(nanos)) > tick;
  }

  /** Null if there is no such file. */
  public static @Nullable FileStamp of(Path file) {
    String names =
        file.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? "unix:fileKey,size,isRegularFile,lastModifiedTime,ctime"
            : "fileKey,size,isRegularFile,lastModifiedTime";
    long now = System.currentTimeMillis();
    return FileReads.attempt(file, () -> new FileStamp(Files.readAttributes(file, names), now));
  }

  public long size() {
    return size;
  }

  public boolean isRegularFile() {
    return regularFile;
  }

  /**
   * Whether what was read under this stamp still holds for a file stamped {@code now}. Two writes
   * within one tick of the clock can leave equal stamps, so a stamp taken that early gives false.
   */
  public boolean vouchesFor(@Nullable FileStamp now) {
    return olderThanOneTick && equals(now);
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
