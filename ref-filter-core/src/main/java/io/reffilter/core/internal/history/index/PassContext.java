package io.reffilter.core.internal.history.index;

import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Tuning;

/** What a pass over history needs to report progress, share its work and choose algorithms. */
public record PassContext(Progress progress, Progress.Task task, Helpers helpers, Tuning tuning) {}
