package io.reffilter.core.graph.index;

import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Tuning;

/** What a pass over history reports to, and may share its work with. */
public record PassContext(Progress progress, Progress.Task task, Helpers helpers, Tuning tuning) {}
