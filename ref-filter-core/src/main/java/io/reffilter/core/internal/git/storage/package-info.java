/** What both backends offer of objects: a store, a cursor, a search, and a commit-graph. */
package io.reffilter.core.internal.git.storage;
