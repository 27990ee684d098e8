/** Reads refs and reflogs from a stack of reftables. */
@NullMarked
package io.reffilter.core.refs.reftable;

import org.jspecify.annotations.NullMarked;
