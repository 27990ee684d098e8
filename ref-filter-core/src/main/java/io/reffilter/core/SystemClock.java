package io.reffilter.core;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;

/** The system's clock. Zone rules are slow to load, so it looks up the zone only on demand. */
final class SystemClock extends Clock {
  @Override
  public ZoneId getZone() {
    return ZoneId.systemDefault();
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return Clock.system(zone);
  }

  @Override
  public Instant instant() {
    return Instant.now();
  }
}
