/** Progress, cancellation, warnings and sharing the cores. */
@NullMarked
package io.reffilter.core.work;

import org.jspecify.annotations.NullMarked;
