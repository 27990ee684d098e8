/** The reachability engine: commits numbered with ints, and passes that serve all refs at once. */
@NullMarked
package io.reffilter.core.graph;

import org.jspecify.annotations.NullMarked;
