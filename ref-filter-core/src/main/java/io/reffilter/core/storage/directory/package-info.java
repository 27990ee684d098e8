/** Reads git's object directories: packs, their indexes, loose objects and alternates. */
@NullMarked
package io.reffilter.core.storage.directory;

import org.jspecify.annotations.NullMarked;
