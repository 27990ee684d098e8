/** Reads refs and reflogs from a stack of reftables. */
@NullMarked
package io.reffilter.core.internal.disk.reftable;

import org.jspecify.annotations.NullMarked;
