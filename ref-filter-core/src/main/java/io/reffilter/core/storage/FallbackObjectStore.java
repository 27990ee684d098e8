package io.reffilter.core.storage;

import io.reffilter.core.values.ObjectType;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Asks a second store for what the first lacks: a caller can give JGit directories that no file
 * names.
 */
public record FallbackObjectStore(ObjectStore first, ObjectStore second) implements ObjectStore {
  @Override
  public ObjectCursor newCursor() {
    return new Cursor(first.newCursor(), second.newCursor());
  }

  @Override
  public IdSearch newIdSearch() {
    return first.newIdSearch();
  }

  @Override
  public void refresh(Warnings warnings) {
    first.refresh(warnings);
  }

  @Override
  public List<Path> directories() {
    return first.directories();
  }

  private record Cursor(ObjectCursor first, ObjectCursor second) implements ObjectCursor {
    @Override
    public @Nullable ObjectType type(ObjectId id) {
      ObjectType type = first.type(id);
      return type != null ? type : second.type(id);
    }

    @Override
    public long size(ObjectId id) {
      long size = first.size(id);
      return size >= 0 ? size : second.size(id);
    }

    @Override
    public @Nullable RawObject read(ObjectId id, int wanted, int limit) {
      RawObject object = first.read(id, wanted, limit);
      return object != null ? object : second.read(id, wanted, limit);
    }

    @Override
    public long diskSize(ObjectId id) {
      long size = first.diskSize(id);
      return size >= 0 ? size : second.diskSize(id);
    }

    @Override
    public @Nullable ObjectId deltaBase(ObjectId id) {
      ObjectId base = first.deltaBase(id);
      return base != null ? base : second.deltaBase(id);
    }

    @Override
    public void close() {
      first.close();
      second.close();
    }
  }
}
