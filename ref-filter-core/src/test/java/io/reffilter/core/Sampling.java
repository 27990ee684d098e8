package io.reffilter.core;

/** Keeps long sweeps quick. With {@code -Dexhaustive=true} they leave nothing out. */
final class Sampling {
  private Sampling() {}

  /** The step from one case to the next. */
  static int step(int usually) {
    return Boolean.getBoolean("exhaustive") ? 1 : usually;
  }
}
