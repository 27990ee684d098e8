package io.reffilter.core.internal.repository;

import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.values.RefWarning;
import java.time.Duration;
import java.util.function.Consumer;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.jspecify.annotations.Nullable;

/** How a caller follows and bounds a run. None of it changes an answer. */
public record Oversight(
    @Nullable ProgressMonitor monitor,
    @Nullable Duration timeout,
    Consumer<? super RefWarning> listener) {
  public static final Oversight NONE = new Oversight(null, null, Warnings.UNHEARD);
}
