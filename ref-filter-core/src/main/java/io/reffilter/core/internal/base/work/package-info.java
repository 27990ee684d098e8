/** Progress, cancellation, warnings, the memo, calls of the host's code, and helper threads. */
@NullMarked
package io.reffilter.core.internal.base.work;

import org.jspecify.annotations.NullMarked;
