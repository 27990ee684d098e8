/** Progress, cancellation, warnings, the memo, calls of the host's code, and helper threads. */
package io.reffilter.core.internal.base.work;
