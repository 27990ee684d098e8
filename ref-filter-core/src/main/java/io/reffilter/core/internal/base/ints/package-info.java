/** Lists, heaps, tables and sorts of ints, which need no object for each element. */
package io.reffilter.core.internal.base.ints;
