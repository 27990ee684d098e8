package io.reffilter.core.storage;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import io.reffilter.core.files.Failures;
import io.reffilter.core.values.ObjectType;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.jgit.lib.AbbreviatedObjectId;
import org.eclipse.jgit.lib.ObjectDatabase;
import org.eclipse.jgit.lib.ObjectId;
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
  public Set<ObjectId> startingWith(String hex) {
    try (ObjectReader reader = database.newReader()) {
      return new HashSet<>(reader.resolve(AbbreviatedObjectId.fromString(hex)));
    } catch (IOException e) {
      throw Failures.unreadable(WHAT, e);
    }
  }

  @Override
  public int uniqueDigits(ObjectId id, int minimum) {
    try (ObjectReader reader = database.newReader()) {
      return reader.abbreviate(id, minimum).length();
    } catch (IOException e) {
      throw Failures.unreadable(WHAT, e);
    }
  }

  @Override
  public long approximateCount() {
    return database.getApproximateObjectCount();
  }

  private record Cursor(ObjectReader reader) implements ObjectCursor {
    @Override
    public @Nullable ObjectType type(ObjectId id) {
      try {
        return RawObject.typeOf(reader.open(id).getType());
      } catch (org.eclipse.jgit.errors.MissingObjectException e) {
        return null;
      } catch (IOException e) {
        throw Failures.unreadable("object " + id.name(), e);
      }
    }

    @Override
    public long size(ObjectId id) {
      try {
        return reader.getObjectSize(id, ObjectReader.OBJ_ANY);
      } catch (org.eclipse.jgit.errors.MissingObjectException e) {
        return -1;
      } catch (IOException e) {
        throw Failures.unreadable("object " + id.name(), e);
      }
    }

    @Override
    public @Nullable RawObject read(ObjectId id, int wanted, int limit) {
      try {
        ObjectLoader loader = reader.open(id);
        ObjectType type = requireNonNull(RawObject.typeOf(loader.getType()));
        int length = RawObject.checkedLength(loader.getSize(), wanted, limit);
        if (!loader.isLarge()) {
          return new RawObject(type, loader.getCachedBytes());
        }
        byte[] content = new byte[length];
        try (InputStream in = loader.openStream()) {
          ByteStreams.readFully(in, content);
        }
        return new RawObject(type, content);
      } catch (org.eclipse.jgit.errors.MissingObjectException e) {
        return null;
      } catch (IOException e) {
        throw Failures.unreadable("object " + id.name(), e);
      }
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
