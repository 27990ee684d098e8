/** Lists, heaps, tables and sorts of ints, which need no object for each element. */
@NullMarked
package io.reffilter.core.internal.base.ints;

import org.jspecify.annotations.NullMarked;
