/** Reads objects through JGit. */
@NullMarked
package io.reffilter.core.storage.jgit;

import org.jspecify.annotations.NullMarked;
