package io.reffilter.core.internal.base.files;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How far to believe what the system says about a file that has not been opened. An NFS client
 * answers from a cache, which can be a minute behind what another machine has written.
 *
 * @param looseFiles for loose refs and objects, of which only an absence can be out of date
 */
public record StatTrust(Level packedRefs, Level looseFiles, Level others) {
  /** Safe for a query that reuses nothing, so that it need not read the settings. */
  public static final StatTrust BEFORE_SETTINGS =
      new StatTrust(Level.AFTER_OPEN, Level.AFTER_OPEN, Level.ALWAYS);

  /** From the most trusting to the least. */
  public enum Level {
    ALWAYS,
    AFTER_OPEN,
    NEVER;

    public Level orStricter(Level other) {
      return compareTo(other) >= 0 ? this : other;
    }

    /** The file's stamp, or null if there is no such file. */
    public @Nullable FileStamp stampOf(Path file) {
      if (this != ALWAYS) {
        StatCache.refresh(file);
      }
      return FileStamp.of(file);
    }
  }

  public StatTrust orStricter(StatTrust other) {
    return new StatTrust(
        packedRefs.orStricter(other.packedRefs),
        looseFiles.orStricter(other.looseFiles),
        others.orStricter(other.others));
  }
}
