/** Reads packs, their indexes and loose objects, as gitformat-pack(5) describes them. */
package io.reffilter.core.internal.disk.objects;
