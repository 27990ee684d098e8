/** A query's filters, and how they select refs from a store. */
package io.reffilter.core.internal.query.filters;
