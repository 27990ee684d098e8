/** Answers questions about a few refs without generations, reading only the history they need. */
package io.reffilter.core.internal.history.walk;
