/** Names commits after tags, as {@code git describe} does. */
@NullMarked
package io.reffilter.core.internal.history.describe;

import org.jspecify.annotations.NullMarked;
