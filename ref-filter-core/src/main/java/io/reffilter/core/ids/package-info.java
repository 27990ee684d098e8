/** Reads, stores and computes ids of either width. */
@NullMarked
package io.reffilter.core.ids;

import org.jspecify.annotations.NullMarked;
