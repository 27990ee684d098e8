/** Collections of ints, in which the engine keeps its commits. */
@NullMarked
package io.reffilter.core.graph.ints;

import org.jspecify.annotations.NullMarked;
