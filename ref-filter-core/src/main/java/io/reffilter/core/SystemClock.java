package io.reffilter.core;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;

/**
 * The system's clock and zone. Loading the zone rules is slow, so it waits until a date needs them.
 */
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
