/** What both backends offer of objects: a store, a cursor, a search, and a commit-graph. */
@NullMarked
package io.reffilter.core.internal.git.storage;

import org.jspecify.annotations.NullMarked;
