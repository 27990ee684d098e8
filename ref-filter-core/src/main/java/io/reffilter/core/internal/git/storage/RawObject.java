package io.reffilter.core.internal.git.storage;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.values.ObjectType;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;

/** An object's content, or the start of it. The array may be shared, and must not be changed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RawObject(ObjectType type, byte[] bytes) {
  /** An object up to this size is cheap to read whole, which lets its content be verified. */
  public static final int SMALL_BYTES = 64 << 10;

  /** The type with this number in a pack, which is also JGit's number for it; else null. */
  public static @Nullable ObjectType typeOf(int code) {
    return switch (code) {
      case Constants.OBJ_COMMIT -> ObjectType.COMMIT;
      case Constants.OBJ_TREE -> ObjectType.TREE;
      case Constants.OBJ_BLOB -> ObjectType.BLOB;
      case Constants.OBJ_TAG -> ObjectType.TAG;
      default -> null;
    };
  }

  /** The reverse of {@link #typeOf}. */
  public static int codeOf(ObjectType type) {
    return switch (type) {
      case COMMIT -> Constants.OBJ_COMMIT;
      case TREE -> Constants.OBJ_TREE;
      case BLOB -> Constants.OBJ_BLOB;
      case TAG -> Constants.OBJ_TAG;
    };
  }

  /** The length of the array for {@code wanted} bytes of an object of {@code size}. */
  public static int checkedLength(long size, int wanted, int limit) {
    if (Math.min(size, wanted) > limit) {
      throw new LimitExceededException(
          "an object of " + size + " bytes is over the limit of " + limit + " (maxObjectBytes)",
          null);
    }
    return (int) Math.min(size, wanted);
  }
}
