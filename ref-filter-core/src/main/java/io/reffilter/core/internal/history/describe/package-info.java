/** Names commits after tags, as {@code git describe} does. */
package io.reffilter.core.internal.history.describe;
