package io.reffilter.core.internal.base.files;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The stamps by which one query checks what earlier queries have kept. Each is taken once, when it
 * is first asked for, so it tells how a file was at some moment of this query. Not thread-safe.
 */
public final class Stamps {
  private final Map<Path, Optional<FileStamp>> taken = new HashMap<>();

  private StatTrust.Level trust = StatTrust.Level.ALWAYS;

  /** Applies to the stamps that are taken from now on. */
  public Stamps trusting(StatTrust.Level level) {
    if (level != trust) {
      trust = level;
      taken.clear();
    }
    return this;
  }

  /** Null if there is no such file. */
  public @Nullable FileStamp of(Path file) {
    Optional<FileStamp> stamp = taken.get(file);
    if (stamp == null) {
      stamp = Optional.ofNullable(trust.stampOf(file));
      taken.put(file, stamp);
    }
    return stamp.orElse(null);
  }

  /** Whether what was read under the stamp {@code then}, or found absent, still holds. */
  public boolean confirm(Path file, @Nullable FileStamp then) {
    return trust != StatTrust.Level.NEVER
        && (then == null ? of(file) == null : then.vouchesFor(of(file)));
  }
}
