package io.reffilter.core.internal.answers.landing;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.objects.TreeCursor;
import io.reffilter.core.internal.git.objects.TreeEntry;
import io.reffilter.core.values.GitId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares the trees of commits, and reads their files. Paths are raw. */
final class Trees {
  /** Bounds a diff, since a few small trees that repeat each other can name billions of paths. */
  private static final int MAX_CHANGE_BYTES = 32 << 20;

  /** Roughly the heap that one changed path takes, not counting the path's text. */
  private static final int BYTES_PER_EDIT = 280;

  /** The size limit for a tree, for a file, and for the delta base of either. */
  private static final int MAX_OBJECT_BYTES = 8 << 20;

  private static final int CACHED_BYTES = 16 << 20;

  /** One path's entry before and after a change, or null where the file does not exist. */
  record Edit(@Nullable TreeEntry before, @Nullable TreeEntry after) {
    boolean hasBothSides() {
      return before != null && after != null;
    }
  }

  private record Pending(String path, @Nullable GitId before, @Nullable GitId after) {}

  private final ObjectAccess objects;
  private final Progress progress;
  private final Cache<GitId, byte[]> recent =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(CACHED_BYTES)
          .<GitId, byte[]>weigher((id, bytes) -> bytes.length + 128)
          .build();

  Trees(ObjectAccess objects, Progress progress) {
    this.objects = objects;
    this.progress = progress;
  }

  byte[] content(GitId id) {
    byte[] bytes = recent.getIfPresent(id);
    if (bytes == null) {
      bytes = read(id);
      recent.put(id, bytes);
    }
    progress.steps(1 + bytes.length / 256);
    return bytes;
  }

  private byte[] read(GitId id) {
    try {
      return objects.read(id, MAX_OBJECT_BYTES).content().toByteArray();
    } catch (LimitExceededException e) {
      throw new LimitExceededException(
          "object "
              + id.name()
              + ", or the base of its delta, is over the limit of "
              + MAX_OBJECT_BYTES
              + " bytes or over maxObjectBytes",
          e);
    }
  }

  GitId treeOf(GitId commit) {
    progress.step();
    return objects.readHeaders(commit).tree();
  }

  /** Whether two commits have the same tree; false if that cannot be read. */
  boolean areKnownToBeEqual(GitId commit, GitId other) {
    return PerRefFailures.testOr(false, () -> treeOf(commit).equals(treeOf(other)));
  }

  /** The files that differ between two trees, by path. */
  Map<String, Edit> diff(GitId before, GitId after) {
    Map<String, Edit> edits = new LinkedHashMap<>();
    Deque<Pending> pending = new ArrayDeque<>(List.of(new Pending("", before, after)));
    for (long bytes = 0; !pending.isEmpty(); ) {
      Pending next = pending.pop();
      TreeCursor left = open(next.before(), before);
      TreeCursor right = open(next.after(), after);
      for (left.skipEntriesSharedWith(right);
          left.hasEntry() || right.hasEntry();
          left.skipEntriesSharedWith(right)) {
        int order =
            !left.hasEntry() ? 1 : !right.hasEntry() ? -1 : left.key().compareTo(right.key());
        String path = next.path() + (order <= 0 ? left : right).key();
        bytes += BYTES_PER_EDIT + path.length();
        progress.step();
        if (bytes > MAX_CHANGE_BYTES) {
          throw new LimitExceededException(
              "the paths that tree "
                  + after.name()
                  + " changes are over the limit of "
                  + MAX_CHANGE_BYTES
                  + " bytes",
              null);
        }
        TreeEntry old = order <= 0 ? take(left) : null;
        TreeEntry now = order >= 0 ? take(right) : null;
        if (path.endsWith("/")) {
          pending.push(
              new Pending(path, old == null ? null : old.id(), now == null ? null : now.id()));
        } else if (!Objects.equals(old, now)) {
          edits.put(path, new Edit(old, now));
        }
      }
    }
    return edits;
  }

  private static TreeEntry take(TreeCursor cursor) {
    TreeEntry entry = cursor.entry();
    cursor.advance();
    return entry;
  }

  private TreeCursor open(@Nullable GitId tree, GitId root) {
    return tree == null ? new TreeCursor(root, new byte[0]) : new TreeCursor(tree, content(tree));
  }

  /** Null if the tree has no file at this path. */
  @Nullable TreeEntry find(GitId root, String path) {
    TreeEntry found = null;
    for (int from = 0; from < path.length(); ) {
      int slash = path.indexOf('/', from);
      String key = path.substring(from, slash < 0 ? path.length() : slash + 1);
      TreeCursor cursor = open(found == null ? root : found.id(), root);
      while (cursor.hasEntry() && !cursor.hasKey(key)) {
        cursor.advance();
      }
      if (!cursor.hasEntry()) {
        return null;
      }
      found = cursor.entry();
      from += key.length();
    }
    return found;
  }
}
