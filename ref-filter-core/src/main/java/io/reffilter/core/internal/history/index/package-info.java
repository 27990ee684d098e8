/** Numbers commits with ints, from a commit-graph or else in an index that queries share. */
@NullMarked
package io.reffilter.core.internal.history.index;

import org.jspecify.annotations.NullMarked;
