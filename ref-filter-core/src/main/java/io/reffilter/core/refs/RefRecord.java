package io.reffilter.core.refs;

import io.reffilter.core.text.RawText;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import org.jspecify.annotations.Nullable;

/**
 * A ref as stored, or with its symbolic links followed. Names are raw.
 *
 * @param id the zero id while a symbolic ref is unresolved, and for a ref that cannot be read
 * @param target the ref that this one points to, if it is symbolic
 * @param packed whether the id comes from packed-refs, whose reader has checked the name
 * @param peeled what {@code id} peels to, if it is a tag and the storage records that
 */
public record RefRecord(
    String name, GitId id, @Nullable String target, @Nullable GitId peeled, boolean packed) {

  /** Never leaves this package, so its width does not matter. */
  private static final GitId NO_ID = GitId.zero(ObjectFormat.SHA1);

  public static RefRecord direct(String name, GitId id) {
    return new RefRecord(name, id, null, null, false);
  }

  public static RefRecord symbolic(String name, String target) {
    return new RefRecord(name, NO_ID, target, null, false);
  }

  public static RefRecord unreadable(String name) {
    return direct(name, NO_ID);
  }

  /** A reftable's tombstone, which hides the ref in older tables. */
  public static RefRecord deleted(String name) {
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

  /** The same ref on another object. */
  public RefRecord at(GitId object) {
    return new RefRecord(name, object, target, null, packed);
  }
}
