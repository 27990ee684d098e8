package io.reffilter.core.internal.base.ints;

/**
 * Numbers in byte arrays. JGit has these too, but loading any class of its signed jar slows a first
 * query by a third.
 */
public final class BigEndian {
  private BigEndian() {}

  public static int getInt(byte[] bytes, int at) {
    return bytes[at] << 24
        | (bytes[at + 1] & 0xff) << 16
        | (bytes[at + 2] & 0xff) << 8
        | (bytes[at + 3] & 0xff);
  }

  public static long getLong(byte[] bytes, int at) {
    return (long) getInt(bytes, at) << Integer.SIZE
        | Integer.toUnsignedLong(getInt(bytes, at + Integer.BYTES));
  }

  public static void putInt(byte[] bytes, int at, int value) {
    bytes[at] = (byte) (value >>> 24);
    bytes[at + 1] = (byte) (value >>> 16);
    bytes[at + 2] = (byte) (value >>> 8);
    bytes[at + 3] = (byte) value;
  }
}
