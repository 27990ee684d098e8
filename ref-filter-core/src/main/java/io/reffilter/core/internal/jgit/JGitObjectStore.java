package io.reffilter.core.internal.jgit;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.git.storage.IdSearch;
import io.reffilter.core.internal.git.storage.ObjectCursor;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.internal.git.storage.RawObject;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.ObjectDatabase;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.jspecify.annotations.Nullable;

/** The objects of any JGit {@link ObjectDatabase}. */
public final class JGitObjectStore implements ObjectStore, IdSearch {
  private static final String WHAT = "the object database";

  private final ObjectDatabase database;

  public JGitObjectStore(ObjectDatabase database) {
    this.database = database;
  }

  @Override
  public ObjectCursor newCursor() {
    return new Cursor(database.newReader());
  }

  @Override
  public IdSearch newIdSearch() {
    return this;
  }

  @Override
  public Set<GitId> startingWith(String hex) {
    try (ObjectReader reader = database.newReader()) {
      return reader.resolve(AbbreviatedObjectId.fromString(hex)).stream()
          .map(GitId::of)
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw ReadFailure.unreadable(WHAT, e);
    }
  }

  @Override
  public int uniqueDigits(GitId id, int minimum) {
    try (ObjectReader reader = database.newReader()) {
      return reader.abbreviate(id.toObjectId(), minimum).length();
    } catch (IOException e) {
      throw ReadFailure.unreadable(WHAT, e);
    }
  }

  @Override
  public long approximateCount() {
    return database.getApproximateObjectCount();
  }

  @Override
  public @Nullable Object jgitCommitGraph() {
    try (ObjectReader reader = database.newReader()) {
      Optional<?> graph = reader.getCommitGraph();
      return graph.orElse(null);
    } catch (IOException | UncheckedIOException | LinkageError e) {
      throw new RepositoryException("it cannot be read: " + e, e);
    }
  }

  private static RefFilterException failure(GitId id, IOException cause) {
    String object = "object " + id.name();
    return cause instanceof CorruptObjectException
            || cause instanceof ZipException
            || cause instanceof EOFException
        ? ReadFailure.damaged(object, String.valueOf(cause.getMessage()), cause)
        : ReadFailure.unreadable(object, cause);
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
      } catch (IOException e) {
        throw failure(id, e);
      }
    }

    @Override
    public long size(GitId id) {
      try {
        return reader.getObjectSize(id.toObjectId(), ObjectReader.OBJ_ANY);
      } catch (org.eclipse.jgit.errors.MissingObjectException e) {
        return -1;
      } catch (IOException e) {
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
      } catch (IOException e) {
        throw failure(id, e);
      }
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
