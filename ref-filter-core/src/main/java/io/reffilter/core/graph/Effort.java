package io.reffilter.core.graph;

import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;

/** What a pass over history reports to, and may share its work with. */
record Effort(Progress progress, Progress.Task task, Helpers helpers, Tuning tuning) {}
