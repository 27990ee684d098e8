/** Commits as ints: the commit-graph of git or of JGit, the index of the others, and its cache. */
@NullMarked
package io.reffilter.core.graph.index;

import org.jspecify.annotations.NullMarked;
