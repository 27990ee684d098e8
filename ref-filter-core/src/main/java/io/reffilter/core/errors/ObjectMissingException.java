package io.reffilter.core.errors;

import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** An answer needs an object that the repository does not have. */
public final class ObjectMissingException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  private final ObjectId objectId;
  private final @Nullable String refName;

  /**
   * Creates the failure, with the ref and the field that needed the object where they are known.
   */
  public ObjectMissingException(
      ObjectId objectId, @Nullable String refName, @Nullable String fieldName) {
    super(
        "missing object "
            + objectId.name()
            + (refName == null ? "" : " for " + refName)
            + (fieldName == null ? "" : ", needed by " + fieldName),
        null);
    this.objectId = objectId;
    this.refName = refName;
  }

  /** The object that is missing. */
  public ObjectId objectId() {
    return objectId;
  }

  /** The ref that led to the object; empty if a revision did. */
  public Optional<String> refName() {
    return Optional.ofNullable(refName);
  }
}
