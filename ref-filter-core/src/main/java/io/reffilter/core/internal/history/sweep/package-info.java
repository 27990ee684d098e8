/**
 * Answers questions about many refs. This takes generations, so the whole history of those refs
 * must be in the index.
 */
@NullMarked
package io.reffilter.core.internal.history.sweep;

import org.jspecify.annotations.NullMarked;
