package io.reffilter.core.internal.git;

import io.reffilter.core.internal.base.files.Budget;
import io.reffilter.core.internal.base.work.Tuning;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.Setting;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Executor;

/** What the caller chose when opening a repository. */
public record RepositoryOptions(
    Environment environment,
    List<Setting> overrides,
    Clock clock,
    Executor executor,
    long maxIndexBytes,
    int maxObjectBytes,
    Budget budget,
    boolean throughJGit,
    Tuning tuning) {
  /** The setting that says whether large files are mapped. */
  public static final String MAPPING = "reffilter.mmap";

  /** The setting that lets a count of commits trust their dates and stop early, as git does. */
  public static final String TRUST_DATES = "reffilter.trustdates";
}
