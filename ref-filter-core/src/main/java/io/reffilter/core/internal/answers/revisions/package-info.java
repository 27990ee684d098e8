/** Resolves revisions as gitrevisions(7) defines them, and describes a detached HEAD. */
@NullMarked
package io.reffilter.core.internal.answers.revisions;

import org.jspecify.annotations.NullMarked;
