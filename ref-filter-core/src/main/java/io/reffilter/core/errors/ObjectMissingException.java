package io.reffilter.core.errors;

import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** An answer needs an object that the repository does not have. */
public final class ObjectMissingException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  /** Kept in hex, because {@link GitId} is not serializable. */
  private final String id;

  private final @Nullable String refName;

  /**
   * Creates the failure, with the ref and the field that needed the object where they are known.
   *
   * @since 0.2.0
   */
  public ObjectMissingException(GitId id, @Nullable String refName, @Nullable String fieldName) {
    super(
        "missing object "
            + id
            + (refName == null ? "" : " for " + refName)
            + (fieldName == null ? "" : ", needed by " + fieldName),
        null);
    this.id = id.name();
    this.refName = refName;
  }

  /** Creates the failure from JGit's type of id. */
  public ObjectMissingException(
      ObjectId objectId, @Nullable String refName, @Nullable String fieldName) {
    this(GitId.of(objectId), refName, fieldName);
  }

  /**
   * The object that is missing.
   *
   * @since 0.2.0
   */
  public GitId id() {
    return GitId.parse(id);
  }

  /**
   * Like {@link #id}, in JGit's type.
   *
   * @throws RepositoryException for a SHA-256 id
   */
  public ObjectId objectId() {
    if (!id().format().equals(ObjectFormat.SHA1)) {
      throw new RepositoryException(
          "JGit's ObjectId cannot hold a SHA-256 id; use ObjectMissingException.id()", this);
    }
    return id().toObjectId();
  }

  /** The ref that led to the object; empty if a revision did. */
  public Optional<String> refName() {
    return Optional.ofNullable(refName);
  }
}
