/** Reads git's object directories: packs, their indexes, loose objects and alternates. */
@NullMarked
package io.reffilter.core.internal.disk.objects;

import org.jspecify.annotations.NullMarked;
