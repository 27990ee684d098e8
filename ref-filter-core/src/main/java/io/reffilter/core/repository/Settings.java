package io.reffilter.core.repository;

import io.reffilter.core.config.Environment;
import io.reffilter.core.config.Setting;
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
    int maxObjectBytes) {}
