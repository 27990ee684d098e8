/** Resolves revisions as gitrevisions(7) defines them, and describes a detached HEAD. */
package io.reffilter.core.internal.answers.revisions;
