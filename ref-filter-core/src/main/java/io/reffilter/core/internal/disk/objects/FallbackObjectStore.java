package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.git.storage.Bitmaps;
import io.reffilter.core.internal.git.storage.IdSearch;
import io.reffilter.core.internal.git.storage.KnownNonTags;
import io.reffilter.core.internal.git.storage.ObjectCursor;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks a second store for the objects that the first lacks, since a caller can give JGit object
 * directories that no alternates file names.
 */
public record FallbackObjectStore(ObjectStore first, ObjectStore second) implements ObjectStore {
  @Override
  public ObjectCursor newCursor() {
    return new Cursor(first.newCursor(), second);
  }

  @Override
  public @Nullable ObjectType[] typesInBulk(
      List<GitId> ids, IntPredicate isCommit, Helpers helpers) {
    return first.typesInBulk(ids, isCommit, helpers);
  }

  @Override
  public @Nullable KnownNonTags nonTags() {
    return first.nonTags();
  }

  @Override
  public IdSearch newIdSearch() {
    return new Search(first.newIdSearch(), second.newIdSearch());
  }

  @Override
  public @Nullable Object jgitCommitGraph() {
    return second.jgitCommitGraph();
  }

  @Override
  public @Nullable Bitmaps bitmaps() {
    return second.bitmaps();
  }

  /** Asking JGit makes it load every pack's index, so it is asked only if nothing was found. */
  private record Search(IdSearch first, IdSearch second) implements IdSearch {
    @Override
    public Set<GitId> startingWith(String hex) {
      Set<GitId> found = first.startingWith(hex);
      return found.isEmpty() ? second.startingWith(hex) : found;
    }

    @Override
    public int uniqueDigits(GitId id, int minimum) {
      return first.uniqueDigits(id, minimum);
    }

    @Override
    public long approximateCount() {
      return first.approximateCount();
    }
  }

  private record Cursor(ObjectCursor first, ObjectStore second) implements ObjectCursor {
    private <T extends @Nullable Object> T inSecond(Function<ObjectCursor, T> read) {
      try (ObjectCursor cursor = second.newCursor()) {
        return read.apply(cursor);
      }
    }

    @Override
    public @Nullable ObjectType type(GitId id) {
      ObjectType type = first.type(id);
      return type != null ? type : inSecond(cursor -> cursor.type(id));
    }

    @Override
    public long size(GitId id) {
      long size = first.size(id);
      return size >= 0 ? size : inSecond(cursor -> cursor.size(id));
    }

    @Override
    public @Nullable RawObject read(GitId id, int wanted, int limit) {
      RawObject object = first.read(id, wanted, limit);
      return object != null ? object : inSecond(cursor -> cursor.read(id, wanted, limit));
    }

    @Override
    public long diskSize(GitId id) {
      long size = first.diskSize(id);
      return size >= 0 ? size : inSecond(cursor -> cursor.diskSize(id));
    }

    @Override
    public @Nullable GitId deltaBase(GitId id) {
      GitId base = first.deltaBase(id);
      return base != null ? base : inSecond(cursor -> cursor.deltaBase(id));
    }

    @Override
    public void close() {
      first.close();
    }
  }
}
