package io.reffilter.core.repository;

import io.reffilter.core.config.Environment;
import io.reffilter.core.config.Setting;
import io.reffilter.core.files.Budget;
import io.reffilter.core.graph.Tuning;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Executor;

/** What the caller chose when opening a repository. */
public record Settings(
    Environment environment,
    List<Setting> overrides,
    Clock clock,
    Executor executor,
    long maxIndexBytes,
    int maxObjectBytes,
    Budget budget,
    Tuning tuning) {
  /** The setting that says whether large files are mapped. */
  public static final String MAPPING = "reffilter.mmap";
}
