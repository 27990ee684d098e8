/** Reads objects through JGit. */
@NullMarked
package io.reffilter.core.internal.jgit;

import org.jspecify.annotations.NullMarked;
