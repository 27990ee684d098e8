/** Finds the commits as which a branch was squashed or rebased into another. */
@NullMarked
package io.reffilter.core.landing;

import org.jspecify.annotations.NullMarked;
