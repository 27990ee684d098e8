/**
 * Questions about a few refs, answered without generations by reading only as much history as they
 * need.
 */
@NullMarked
package io.reffilter.core.graph.walk;

import org.jspecify.annotations.NullMarked;
