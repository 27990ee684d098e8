/**
 * Questions about many refs. They need generations, and so the whole history of those refs in the
 * index.
 */
@NullMarked
package io.reffilter.core.graph.sweep;

import org.jspecify.annotations.NullMarked;
