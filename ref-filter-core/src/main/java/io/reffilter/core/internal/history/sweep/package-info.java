/**
 * Answers questions about many refs. This takes generations, so the whole history of those refs
 * must be in the index.
 */
package io.reffilter.core.internal.history.sweep;
