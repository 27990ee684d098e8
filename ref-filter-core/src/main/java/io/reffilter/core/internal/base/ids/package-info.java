/** Reads, stores and computes ids of either width. */
@NullMarked
package io.reffilter.core.internal.base.ids;

import org.jspecify.annotations.NullMarked;
