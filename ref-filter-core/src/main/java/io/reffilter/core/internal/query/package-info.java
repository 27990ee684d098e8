/**
 * Runs a query: its filters, conditions, sort and limit. It works on rows and columns, and knows
 * nothing of fields or the other types of {@code io.reffilter.core}.
 */
package io.reffilter.core.internal.query;
