package io.reffilter.core.internal.git.refs;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import org.jspecify.annotations.Nullable;

/**
 * A ref as it is stored, or resolved by following symbolic refs to an id.
 *
 * @param id the zero id while a symbolic ref is unresolved, and for a ref that cannot be read
 * @param target the ref that a symbolic ref points to; once resolved, the last ref of the chain
 * @param packed whether the id comes from packed-refs, whose reader has checked the name
 * @param peeled what {@code id} peels to, if it is a tag and the ref store records that
 * @param settled whether the store vouches that {@code peeled}, or else {@code id}, is no tag
 */
public record RefRecord(
    @Raw String name,
    GitId id,
    @Nullable @Raw String target,
    @Nullable GitId peeled,
    boolean packed,
    boolean settled) {
  public RefRecord(
      @Raw String name,
      GitId id,
      @Nullable @Raw String target,
      @Nullable GitId peeled,
      boolean packed) {
    this(name, id, target, peeled, packed, false);
  }

  /** {@link Refs} hands out no record with this id, so its width does not matter. */
  private static final GitId NO_ID = GitId.zero(ObjectFormat.SHA1);

  public static RefRecord direct(@Raw String name, GitId id) {
    return new RefRecord(name, id, null, null, false);
  }

  public static RefRecord symbolic(@Raw String name, @Raw String target) {
    return new RefRecord(name, NO_ID, target, null, false);
  }

  public static RefRecord unreadable(@Raw String name) {
    return direct(name, NO_ID);
  }

  /** A reftable's tombstone, which hides the ref in older tables. */
  public static RefRecord deleted(@Raw String name) {
    return symbolic(name, "");
  }

  public boolean isDeleted() {
    return target != null && target.isEmpty();
  }

  public boolean hasId() {
    return !id.isZero();
  }

  public String displayName() {
    return RawText.decode(name);
  }

  /** The same ref with {@code object} as its id, and no peeled id. */
  public RefRecord at(GitId object) {
    return new RefRecord(name, object, target, null, packed);
  }
}
