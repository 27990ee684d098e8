/** Reads commit-graph files, as gitformat-commit-graph(5) describes them. */
package io.reffilter.core.internal.disk.graph;
