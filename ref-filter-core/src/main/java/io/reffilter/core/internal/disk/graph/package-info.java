/** Reads commit-graph files, as gitformat-commit-graph(5) describes them. */
@NullMarked
package io.reffilter.core.internal.disk.graph;

import org.jspecify.annotations.NullMarked;
