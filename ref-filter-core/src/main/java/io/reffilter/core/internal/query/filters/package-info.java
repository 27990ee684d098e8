/** A query's filters, and how they select refs from a store. */
@NullMarked
package io.reffilter.core.internal.query.filters;

import org.jspecify.annotations.NullMarked;
