package io.reffilter.core.values;

/**
 * The hash function that names a repository's objects. There is one instance of each, and a later
 * release may add more.
 *
 * @since 0.2.0
 */
public final class ObjectFormat {
  /** Ids of 20 bytes, which JGit's {@code ObjectId} can hold. */
  public static final ObjectFormat SHA1 = new ObjectFormat("sha1", 20);

  /** Ids of 32 bytes. */
  public static final ObjectFormat SHA256 = new ObjectFormat("sha256", 32);

  private final String name;
  private final int byteLength;

  private ObjectFormat(String name, int byteLength) {
    this.name = name;
    this.byteLength = byteLength;
  }

  /** The length of an id in bytes. */
  public int byteLength() {
    return byteLength;
  }

  /** The length of an id in hex digits. */
  public int hexLength() {
    return 2 * byteLength;
  }

  /** The name that git's configuration uses, such as {@code sha256}. */
  @Override
  public String toString() {
    return name;
  }
}
