package io.reffilter.core;

import io.reffilter.core.internal.base.work.Tuning;

/** Lets the tests of other packages force an algorithm, which the public API does not offer. */
public final class TunedBuilder {
  private TunedBuilder() {}

  public static RefFilter.Builder of(Tuning tuning) {
    return RefFilter.builder().tuning(tuning);
  }
}
