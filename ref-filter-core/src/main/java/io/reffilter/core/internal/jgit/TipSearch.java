package io.reffilter.core.internal.jgit;

import com.google.common.collect.Iterables;
import io.reffilter.core.values.GitId;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.jspecify.annotations.Nullable;

/** Finds the refs that may point at some objects, before any is converted. */
final class TipSearch {
  /**
   * Where code hosts keep most of their refs, all of which point straight at commits. Only there
   * can {@code getTipsWithSha1} be trusted: it may miss symbolic refs and annotated tags.
   */
  static final List<String> REVIEWS =
      List.of("refs/changes/", "refs/merge-requests/", "refs/pull/");

  /** Without an index, each id costs the database a pass over all refs. */
  private static final int MAX_IDS_WITHOUT_INDEX = 2;

  private final RefDatabase database;
  private final Set<ObjectId> ids;
  private final @Nullable ObjectId onlyId;

  TipSearch(RefDatabase database, Set<GitId> wanted) {
    this.database = database;
    ids = wanted.stream().map(GitId::toObjectId).collect(Collectors.toSet());
    onlyId = ids.size() == 1 ? Iterables.getOnlyElement(ids) : null;
  }

  boolean mayPointAtOne(Ref ref) {
    return !ref.isPeeled() || ref.getPeeledObjectId() != null || isWanted(ref.getObjectId());
  }

  /** One id is the usual case, and comparing with it is quicker than a lookup. */
  private boolean isWanted(@Nullable ObjectId id) {
    return onlyId != null ? id != null && onlyId.equals(id) : ids.contains(id);
  }

  /** False if the database would only list all refs and filter them, as JGit does by default. */
  boolean isWorthAsking() throws IOException {
    try {
      return database.getClass().getMethod("getTipsWithSha1", ObjectId.class).getDeclaringClass()
              != RefDatabase.class
          && (ids.size() <= MAX_IDS_WITHOUT_INDEX || database.hasFastTipsWithSha1());
    } catch (NoSuchMethodException e) {
      throw new LinkageError("JGit has always had this method", e);
    }
  }

  /** The refs that the database finds, by name. */
  Map<String, Ref> ask() throws IOException {
    Map<String, Ref> found = new HashMap<>();
    for (ObjectId id : ids) {
      database.getTipsWithSha1(id).forEach(ref -> found.put(ref.getName(), ref));
    }
    return found;
  }
}
