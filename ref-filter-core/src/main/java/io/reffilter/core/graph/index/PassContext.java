package io.reffilter.core.graph.index;

import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Tuning;

/** What a pass over history needs to report progress, share its work and choose algorithms. */
public record PassContext(Progress progress, Progress.Task task, Helpers helpers, Tuning tuning) {}
