package io.reffilter.core.internal.jgit;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.git.storage.Bitmaps;
import io.reffilter.core.internal.git.storage.IdSearch;
import io.reffilter.core.internal.git.storage.ObjectCursor;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.BitmapIndex;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** The objects of any JGit repository, through the reader that it offers. */
public final class JGitObjectStore implements ObjectStore, IdSearch {
  private static final String WHAT = "the object database";

  private final Repository repository;
  private final LongSupplier countOnDisk;

  /** {@code countOnDisk} gives the number of objects with those of alternates, which JGit omits. */
  public JGitObjectStore(Repository repository, LongSupplier countOnDisk) {
    this.repository = repository;
    this.countOnDisk = countOnDisk;
  }

  /** A question for a reader. */
  private interface Question<T extends @Nullable Object> {
    T to(ObjectReader reader) throws IOException;
  }

  private <T extends @Nullable Object> T ask(String what, Question<T> question) {
    return JGitCalls.read(
        what,
        () -> {
          try (ObjectReader reader = repository.newObjectReader()) {
            return question.to(reader);
          }
        });
  }

  @Override
  public ObjectCursor newCursor() {
    return new Cursor(JGitCalls.read(WHAT, repository::newObjectReader));
  }

  @Override
  public IdSearch newIdSearch() {
    return this;
  }

  @Override
  public Set<GitId> startingWith(String hex) {
    return ask(WHAT, reader -> reader.resolve(AbbreviatedObjectId.fromString(hex))).stream()
        .map(GitId::of)
        .collect(Collectors.toSet());
  }

  @Override
  public int uniqueDigits(GitId id, int minimum) {
    return ask(WHAT, reader -> reader.abbreviate(id.toObjectId(), minimum)).length();
  }

  @Override
  public long approximateCount() {
    long own =
        JGitCalls.read(WHAT, () -> repository.getObjectDatabase().getApproximateObjectCount());
    return Math.max(own, countOnDisk.getAsLong());
  }

  /** DFS knows them only in its database, and a wrapper may know them only in its reader. */
  Set<GitId> shallowCommits() {
    return ask(
        "the list of shallow commits",
        reader ->
            Stream.concat(
                    reader.getShallowCommits().stream(),
                    repository.getObjectDatabase().getShallowCommits().stream())
                .map(GitId::of)
                .collect(Collectors.toSet()));
  }

  @Override
  public @Nullable Bitmaps bitmaps() {
    BitmapIndex index =
        this.<@Nullable BitmapIndex>ask(JGitBitmaps.WHAT, ObjectReader::getBitmapIndex);
    return index == null ? null : new JGitBitmaps(index);
  }

  @Override
  public @Nullable Object jgitCommitGraph() {
    try (ObjectReader reader = repository.newObjectReader()) {
      Optional<?> graph = reader.getCommitGraph();
      return graph.orElse(null);
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new RepositoryException("it cannot be read: " + e, e);
    }
  }

  private static RefFilterException failure(GitId id, Exception cause) {
    String object = "object " + id.name();
    return cause instanceof CorruptObjectException
            || cause instanceof ZipException
            || cause instanceof EOFException
        ? ReadFailure.damaged(object, String.valueOf(cause.getMessage()), cause)
        : JGitCalls.failure(object, cause);
  }

  private record Cursor(ObjectReader reader) implements ObjectCursor {
    /** JGit inflates an object as it opens it, unless that is over the reader's threshold. */
    private ObjectLoader open(GitId id, int maxLoadedBytes) throws IOException {
      int usual = reader.getStreamFileThreshold();
      reader.setStreamFileThreshold(usual > 0 ? Math.min(usual, maxLoadedBytes) : maxLoadedBytes);
      try {
        return reader.open(id.toObjectId());
      } finally {
        reader.setStreamFileThreshold(usual);
      }
    }

    @Override
    public @Nullable ObjectType type(GitId id) {
      try {
        return RawObject.typeOf(open(id, RawObject.SMALL_BYTES).getType());
      } catch (org.eclipse.jgit.errors.MissingObjectException e) {
        return null;
      } catch (IOException | RuntimeException e) {
        throw failure(id, e);
      }
    }

    @Override
    public long size(GitId id) {
      try {
        return reader.getObjectSize(id.toObjectId(), ObjectReader.OBJ_ANY);
      } catch (org.eclipse.jgit.errors.MissingObjectException e) {
        return -1;
      } catch (IOException | RuntimeException e) {
        throw failure(id, e);
      }
    }

    @Override
    public @Nullable RawObject read(GitId id, int wanted, int limit) {
      try {
        ObjectLoader loader = open(id, Math.max(Math.min(wanted, limit), RawObject.SMALL_BYTES));
        ObjectType type = requireNonNull(RawObject.typeOf(loader.getType()));
        int length = RawObject.checkedLength(loader.getSize(), wanted, limit);
        if (!loader.isLarge()) {
          return new RawObject(type, loader.getCachedBytes());
        }
        byte[] content = new byte[length];
        try (InputStream in = loader.openStream()) {
          ByteStreams.readFully(in, content);
          // Only the end of the stream tells that the bytes before it were right.
          if (length + ByteStreams.exhaust(in) != loader.getSize()) {
            throw new EOFException("the data has another length than its header states");
          }
        }
        return new RawObject(type, content);
      } catch (org.eclipse.jgit.errors.MissingObjectException e) {
        return null;
      } catch (IOException | RuntimeException e) {
        throw failure(id, e);
      }
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
