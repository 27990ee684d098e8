package io.reffilter.core.values;

import com.google.common.primitives.Longs;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/**
 * An instant with the offset of whoever recorded it. A query sorts dates by their instant alone.
 *
 * @param epochSecond seconds since 1970-01-01T00:00:00Z
 * @param zone the offset as git writes it, in decimal hours and minutes: -530 for {@code -0530}
 */
public record GitDate(long epochSecond, int zone) implements Comparable<GitDate>, Serializable {
  /** The instant, clamped to the range of {@link Instant}. */
  public Instant toInstant() {
    return Instant.ofEpochSecond(
        Longs.constrainToRange(
            epochSecond, Instant.MIN.getEpochSecond(), Instant.MAX.getEpochSecond()));
  }

  /** The offset; UTC if {@link #zone} is beyond 18 hours, which git tolerates and Java does not. */
  public ZoneOffset offset() {
    long seconds = (zone / 100 * 60L + zone % 100) * 60;
    return Math.abs(seconds) > ZoneOffset.MAX.getTotalSeconds()
        ? ZoneOffset.UTC
        : ZoneOffset.ofTotalSeconds((int) seconds);
  }

  /** The instant at its offset, clamped to the years that {@link OffsetDateTime} can hold. */
  public OffsetDateTime toOffsetDateTime() {
    ZoneOffset offset = offset();
    long earliest = LocalDateTime.MIN.toEpochSecond(offset);
    long latest = LocalDateTime.MAX.toEpochSecond(offset);
    return Instant.ofEpochSecond(Longs.constrainToRange(epochSecond, earliest, latest))
        .atOffset(offset);
  }

  /**
   * Compares by the instant, and then by the zone, so that only equal dates tie.
   *
   * @since 0.5.0
   */
  @Override
  public int compareTo(GitDate other) {
    return epochSecond != other.epochSecond
        ? Long.compare(epochSecond, other.epochSecond)
        : Integer.compare(zone, other.zone);
  }

  private Object writeReplace() {
    return SerialForm.of(this);
  }
}
