package io.reffilter.core.storage;

import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.List;

/** A repository's objects. Thread-safe. */
public interface ObjectStore {
  ObjectCursor newCursor();

  /** A search for one query, which may remember directory listings. */
  IdSearch newIdSearch();

  /** Lets go of packs that are gone, and picks up new ones. */
  default void refresh(Warnings warnings) {}

  /** The directories that may hold a commit-graph, the repository's own first. */
  default List<Path> directories() {
    return List.of();
  }
}
