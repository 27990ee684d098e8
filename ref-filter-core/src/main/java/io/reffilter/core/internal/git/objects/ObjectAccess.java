package io.reffilter.core.internal.git.objects;

import com.google.common.primitives.Ints;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.storage.Bitmaps;
import io.reffilter.core.internal.git.storage.KnownNonTags;
import io.reffilter.core.internal.git.storage.ObjectCursor;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.values.ObjectType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One thread's access to objects, with replace refs applied. Methods named {@code find} give null
 * for a missing object; the others throw {@link ObjectMissingException}.
 */
public final class ObjectAccess {
  private static final int MAX_REPLACEMENT_DEPTH = 5;
  private static final int FIRST_HEADER_GUESS = 384;
  private static final int MAX_TAG_DEPTH = 10_000;

  private final ObjectFormat format;
  private final ObjectStore store;
  private final Map<GitId, GitId> replacements;
  private final int maxObjectBytes;
  private @Nullable ObjectCursor cursor;

  public ObjectAccess(
      ObjectFormat format, ObjectStore store, Map<GitId, GitId> replacements, int maxObjectBytes) {
    this.format = format;
    this.store = store;
    this.replacements = replacements;
    this.maxObjectBytes = maxObjectBytes;
  }

  /** Makes a copy for another thread, which must call {@link #closeCursor} when it is done. */
  public ObjectAccess fork(int maxBytes) {
    return new ObjectAccess(format, store, replacements, Math.min(maxBytes, maxObjectBytes));
  }

  /** Closes the cursor; the next read opens one again. */
  public void closeCursor() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
  }

  private ObjectCursor cursor() {
    if (cursor == null) {
      cursor = store.newCursor();
    }
    return cursor;
  }

  public ObjectFormat format() {
    return format;
  }

  public Map<GitId, GitId> replacements() {
    return replacements;
  }

  private GitId replaced(GitId id) {
    GitId current = id;
    for (int depth = 0; depth < MAX_REPLACEMENT_DEPTH; depth++) {
      GitId replacement = replacements.get(current);
      if (replacement == null) {
        return current;
      }
      current = replacement;
    }
    throw new RepositoryException("replace refs nest too deeply for object " + id.name());
  }

  private static <T> T present(GitId id, @Nullable T value) {
    if (value == null) {
      throw new ObjectMissingException(id, null, null);
    }
    return value;
  }

  public @Nullable ObjectType findType(GitId id) {
    return cursor().type(replaced(id));
  }

  public ObjectType type(GitId id) {
    return present(id, findType(id));
  }

  /** Finds many types at once. Where an entry is null, that type must be looked up alone. */
  public @Nullable ObjectType[] typesInBulk(
      List<GitId> ids, IntPredicate isCommit, Helpers helpers) {
    return replacements.isEmpty()
        ? store.typesInBulk(ids, isCommit, helpers)
        : new ObjectType[ids.size()];
  }

  /** JGit's bitmaps; null if there are none. They know nothing of replace refs. */
  public @Nullable Bitmaps bitmaps() {
    return store.bitmaps();
  }

  /** The objects known not to be tags; null if none are kept or replace refs may change types. */
  public @Nullable KnownNonTags nonTags() {
    return replacements.isEmpty() ? store.nonTags() : null;
  }

  public long size(GitId id) {
    long size = cursor().size(replaced(id));
    return present(id, size < 0 ? null : size);
  }

  public long diskSize(GitId id) {
    long size = cursor().diskSize(replaced(id));
    return present(id, size < 0 ? null : size);
  }

  public GitId deltaBase(GitId id) {
    return present(id, cursor().deltaBase(replaced(id)));
  }

  public GitObject read(GitId id) {
    return read(id, maxObjectBytes);
  }

  public RawObject readRaw(GitId id) {
    return present(id, cursor().read(replaced(id), Integer.MAX_VALUE, maxObjectBytes));
  }

  /** Reads an object under the lower of {@code maxBytes} and the configured limit. */
  public GitObject read(GitId id, int maxBytes) {
    int limit = Math.min(maxBytes, maxObjectBytes);
    return new GitObject(id, present(id, cursor().read(replaced(id), Integer.MAX_VALUE, limit)));
  }

  /** Reads enough for {@link GitObject#hasLeadingHeaders}, but not all of a long message. */
  public GitObject readHeaders(GitId id) {
    for (int wanted = FIRST_HEADER_GUESS; ; wanted = Ints.saturatedCast(wanted * 8L)) {
      RawObject raw =
          present(
              id,
              cursor().read(replaced(id), wanted, Math.max(maxObjectBytes, FIRST_HEADER_GUESS)));
      GitObject object = new GitObject(id, raw);
      if (raw.bytes().length != wanted || object.hasLeadingHeaders()) {
        return object;
      }
    }
  }

  /** The peeled id that the ref store recorded; null if it has none or replace refs apply. */
  public @Nullable GitId knownPeeled(RefRecord ref) {
    return replacements.isEmpty() ? ref.peeled() : null;
  }

  /** Follows tags from the ref's object to the first object that is not a tag. */
  public GitId peel(RefRecord ref) {
    GitId known = knownPeeled(ref);
    return known != null ? known : peel(ref.id());
  }

  public GitId peel(GitId id) {
    List<GitId> chain = tagChain(id);
    return chain.get(chain.size() - 1);
  }

  /** The object, followed by the target of each tag, down to the first that is not a tag. */
  public List<GitId> tagChain(GitId id) {
    List<GitId> chain = new ArrayList<>(2);
    chain.add(id);
    GitId current = id;
    for (ObjectType type = type(id); type == ObjectType.TAG; chain.add(current)) {
      if (chain.size() > MAX_TAG_DEPTH) {
        throw ReadFailure.damaged("tag " + id.name(), "tags form a loop there", null);
      }
      GitObject tag = readHeaders(current);
      current = tag.taggedObject();
      type = type(current);
      tag.checkTaggedType(type);
    }
    return chain;
  }

  /** Throws unless each object of the {@link #tagChain} exists and has readable headers. */
  public void verify(GitId id) {
    GitId target = peel(id);
    try {
      readHeaders(target);
    } catch (LimitExceededException tooLargeToCheck) {
      // The object exists, and a field that needs its content will report the limit.
    }
  }
}
