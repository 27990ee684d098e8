/** Resolves revisions as gitrevisions(7) defines them, and what depends on doing so. */
@NullMarked
package io.reffilter.core.revisions;

import org.jspecify.annotations.NullMarked;
