/** The backend that reads any {@code Repository} through JGit: its refs, objects and graph. */
@NullMarked
package io.reffilter.core.internal.jgit;

import org.jspecify.annotations.NullMarked;
