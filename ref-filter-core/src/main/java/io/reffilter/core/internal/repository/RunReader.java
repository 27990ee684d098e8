package io.reffilter.core.internal.repository;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.work.Key;
import io.reffilter.core.internal.git.objects.Abbreviations;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.storage.IdSearch;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.internal.history.History;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.LargeObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.ObjectStream;
import org.jspecify.annotations.Nullable;

/**
 * A JGit reader for the objects of a run, whose ids must be SHA-1. Like any JGit reader, it serves
 * one thread at a time. Between calls it keeps its delta bases, but no lock or open file.
 */
public final class RunReader extends ObjectReader {
  /** An {@link IdSearch} needs this many digits. */
  private static final int MIN_DIGITS = 2;

  private static final Key<Set<ObjectId>> SHALLOW_IDS = new Key<>();
  private static final Key<Boolean> WARNED = new Key<>();

  private final Run run;
  private @Nullable ObjectAccess objects;
  private @Nullable IdSearch ids;

  private RunReader(Run run) {
    this.run = run;
  }

  /** Hides the constructor, so that verifying a caller does not load the reader classes early. */
  public static ObjectReader on(Run run) {
    return new RunReader(run);
  }

  @Override
  public ObjectReader newReader() {
    return new RunReader(run);
  }

  /** Runs {@code work} under the run's lock, and fails with JGit's exceptions. */
  private <T extends @Nullable Object> T call(Function<LockedRepository, T> work)
      throws IOException {
    try {
      return run.call(work);
    } catch (RepositoryException e) {
      throw ReadFailure.isDamage(e)
          ? new CorruptObjectException(e.getMessage(), e)
          : new IOException(e.getMessage(), e);
    }
  }

  private <T extends @Nullable Object> T read(
      AnyObjectId id, int typeHint, Function<ObjectAccess, T> read) throws IOException {
    try {
      return call(
          repo -> {
            ObjectAccess own = objects != null ? objects : repo.objects().fork(Integer.MAX_VALUE);
            objects = own;
            return read.apply(own);
          });
    } catch (ObjectMissingException e) {
      throw new MissingObjectException(
          id.copy(), typeHint == OBJ_ANY ? "unknown" : Constants.typeString(typeHint));
    }
  }

  @Override
  public ObjectLoader open(AnyObjectId id, int typeHint) throws IOException {
    ObjectLoader loader = read(id, typeHint, own -> load(own, GitId.of(id)));
    if (typeHint != OBJ_ANY && loader.getType() != typeHint) {
      throw new IncorrectObjectTypeException(id.copy(), typeHint);
    }
    return loader;
  }

  private ObjectLoader load(ObjectAccess own, GitId id) {
    try {
      RawObject object = own.readRaw(id);
      if (object.type() == ObjectType.COMMIT) {
        run.call(repo -> warnIfCut(repo, id));
      }
      return new ObjectLoader.SmallObject(RawObject.codeOf(object.type()), object.bytes());
    } catch (LimitExceededException e) {
      return tooLarge(id, own.type(id), own.size(id), e);
    }
  }

  /** A reader cannot tell whether a walk wanted this commit's parents, so it warns in any case. */
  private static boolean warnIfCut(LockedRepository repo, GitId commit) {
    return repo.shallowCommits().contains(commit)
        && repo.history().isCut(commit)
        && repo.once(
            WARNED,
            () -> {
              repo.warnings()
                  .add(
                      commit.name(),
                      "this clone is shallow, so a walk that has reached "
                          + commit.name()
                          + " may be wrong; git fetch --unshallow mends that");
              return true;
            });
  }

  @Override
  public boolean has(AnyObjectId id, int typeHint) throws IOException {
    ObjectType type = read(id, typeHint, own -> own.findType(GitId.of(id)));
    if (type != null && typeHint != OBJ_ANY && RawObject.codeOf(type) != typeHint) {
      throw new IncorrectObjectTypeException(id.copy(), typeHint);
    }
    return type != null;
  }

  @Override
  public long getObjectSize(AnyObjectId id, int typeHint) throws IOException {
    return read(id, typeHint, own -> own.size(GitId.of(id)));
  }

  private IdSearch ids(LockedRepository repo) {
    ids = ids != null ? ids : repo.backend().objects().newIdSearch();
    return ids;
  }

  /** In a restricted view, throws for a prefix that is ambiguous or too short for a revision. */
  @Override
  public Collection<ObjectId> resolve(AbbreviatedObjectId prefix) throws IOException {
    List<ObjectId> found = call(repo -> startingWith(ids(repo), prefix.name()));
    boolean namesOneAtMost = prefix.length() >= Abbreviations.MIN_DIGITS && found.size() <= 1;
    if (!namesOneAtMost && call(LockedRepository::isRestricted)) {
      throw new AmbiguousObjectException(prefix, List.of());
    }
    return found;
  }

  /** JGit's version needs {@link #resolve} to list all matches, which restricted views refuse. */
  @Override
  public AbbreviatedObjectId abbreviate(AnyObjectId id, int digits) throws IOException {
    return id.abbreviate(
        call(repo -> ids(repo).uniqueDigits(GitId.of(id), Math.max(digits, MIN_DIGITS))));
  }

  private static List<ObjectId> startingWith(IdSearch search, String hex) {
    List<ObjectId> found = new ArrayList<>();
    if (hex.length() >= MIN_DIGITS) {
      search.startingWith(hex).forEach(id -> found.add(id.toObjectId()));
    } else {
      "0123456789abcdef".chars().forEach(c -> found.addAll(startingWith(search, hex + (char) c)));
    }
    return found;
  }

  @Override
  public Set<ObjectId> getShallowCommits() throws IOException {
    // Each RevWalk asks for these, and an atom may start a walk for each ref.
    return call(
        repo ->
            repo.once(
                SHALLOW_IDS,
                () ->
                    visibleShallowCommits(repo).stream()
                        .map(GitId::toObjectId)
                        .collect(Collectors.toUnmodifiableSet())));
  }

  /** A restricted view gets only those that its refs reach, since others may be hidden tips. */
  private static Set<GitId> visibleShallowCommits(LockedRepository repo) {
    Set<GitId> shallow = repo.shallowCommits();
    if (shallow.isEmpty() || !repo.isRestricted()) {
      return shallow;
    }
    // In a clone of depth 1, the tip of every branch is a shallow commit.
    History history = repo.history();
    Refs refs = repo.refs();
    List<RefRecord> visible = Lists.newArrayList(refs.scan(RefNames.REFS));
    Optional.ofNullable(refs.find(RefNames.HEAD)).ifPresent(visible::add);
    List<GitId> tips =
        visible.stream().flatMap(ref -> Stream.ofNullable(history.commitOf(ref))).toList();
    SuccessorsFunction<GitId> parents =
        commit -> {
          repo.progress().step();
          return shallow.contains(commit) ? List.of() : history.parents(commit);
        };
    return ImmutableSet.copyOf(
        Iterables.filter(Traverser.forGraph(parents).breadthFirst(tips), shallow::contains));
  }

  /**
   * The graph lists every commit, so a restricted view gets none. The {@code Optional} has no type
   * argument because the graph's type is internal to JGit and must not be named.
   */
  @Override
  @SuppressWarnings({"rawtypes", "unchecked"})
  public Optional getCommitGraph() throws IOException {
    return call(
        repo ->
            Optional.ofNullable(
                repo.objects().replacements().isEmpty() && !repo.isShallow() && !repo.isRestricted()
                    ? repo.backend().objects().jgitCommitGraph()
                    : null));
  }

  /** As with JGit's own readers, this one stays usable: a later call reopens what it needs. */
  @Override
  public void close() {
    if (objects != null) {
      objects.closeCursor();
    }
  }

  /** An object over the limit. Its type and size are known, so that a diff can pass over it. */
  private ObjectLoader tooLarge(
      GitId id, ObjectType type, long size, LimitExceededException cause) {
    int limit = run.options().maxObjectBytes();
    LargeObjectException failure =
        size > limit ? new LargeObjectException.ExceedsLimit(limit, size) : new LargeBase(cause);
    failure.setObjectId(id.toObjectId());
    return new ObjectLoader() {
      @Override
      public int getType() {
        return RawObject.codeOf(type);
      }

      @Override
      public long getSize() {
        return size;
      }

      @Override
      public byte[] getCachedBytes() {
        throw failure;
      }

      @Override
      public ObjectStream openStream() {
        throw failure;
      }
    };
  }

  /** The object is within the limit, but is stored as a delta of one that is not. */
  private static final class LargeBase extends LargeObjectException {
    private static final long serialVersionUID = 1L;

    LargeBase(LimitExceededException cause) {
      initCause(cause);
    }

    @Override
    public String getMessage() {
      return getObjectName()
          + " is stored as a delta of an object that is too large: "
          + requireNonNull(getCause()).getMessage();
    }
  }
}
