/** Answers questions about a few refs without generations, reading only the history they need. */
@NullMarked
package io.reffilter.core.internal.history.walk;

import org.jspecify.annotations.NullMarked;
