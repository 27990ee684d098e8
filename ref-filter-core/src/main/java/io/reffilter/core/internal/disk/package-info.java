/** The backend that reads a repository on disk, and finds it from a directory. */
@NullMarked
package io.reffilter.core.internal.disk;

import org.jspecify.annotations.NullMarked;
