package io.reffilter.core.errors;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Computing a field or an atom failed. The cause is the original exception. */
public final class FieldException extends RefFilterException {
  private static final long serialVersionUID = 1L;

  private final String fieldName;
  private final @Nullable String refName;

  /** Creates the failure; {@code refName} is null for a batch phase. */
  public FieldException(String fieldName, @Nullable String refName, Throwable cause) {
    super(
        fieldName
            + " failed"
            + (refName == null ? "" : " for " + refName)
            + ": "
            + (cause instanceof RefFilterException ? cause.getMessage() : cause.toString()),
        cause);
    this.fieldName = fieldName;
    this.refName = refName;
  }

  /** The field's name, or the atom as the format wrote it. */
  public String fieldName() {
    return fieldName;
  }

  /** The ref for which the field failed; empty if the failure came from a batch phase. */
  public Optional<String> refName() {
    return Optional.ofNullable(refName);
  }
}
