/** Finds and inflates objects, in pack and loose files or through JGit. */
@NullMarked
package io.reffilter.core.storage;

import org.jspecify.annotations.NullMarked;
