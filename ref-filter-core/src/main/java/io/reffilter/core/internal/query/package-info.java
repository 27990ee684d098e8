/**
 * Runs a query, and computes values for a whole list of refs. It works on a snapshot and on lists
 * of refs, and knows nothing of fields or the other types of {@code io.reffilter.core}.
 */
@NullMarked
package io.reffilter.core.internal.query;

import org.jspecify.annotations.NullMarked;
