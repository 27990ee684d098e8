package io.reffilter.core.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Mappings that can be released at a chosen time: through an arena from Java 22 on, and through the
 * buffer's cleaner before that. Reflection keeps one jar good for both.
 */
final class Unmapping {
  private static final boolean HAS_ARENAS = Runtime.version().feature() >= 22;

  private Unmapping() {}

  static @Nullable AutoCloseable newArena() {
    try {
      return HAS_ARENAS
          ? (AutoCloseable)
              Class.forName("java.lang.foreign.Arena").getMethod("ofShared").invoke(null)
          : null;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java has no usable arena", e);
    }
  }

  static ByteBuffer map(FileChannel channel, long start, long length, @Nullable AutoCloseable arena)
      throws IOException {
    if (arena == null) {
      return channel.map(FileChannel.MapMode.READ_ONLY, start, length);
    }
    try {
      Object segment =
          FileChannel.class
              .getMethod(
                  "map",
                  FileChannel.MapMode.class,
                  long.class,
                  long.class,
                  Class.forName("java.lang.foreign.Arena"))
              .invoke(channel, FileChannel.MapMode.READ_ONLY, start, length, arena);
      return (ByteBuffer)
          Class.forName("java.lang.foreign.MemorySegment")
              .getMethod("asByteBuffer")
              .invoke(segment);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  static void release(@Nullable ByteBuffer buffer, @Nullable AutoCloseable arena) {
    try {
      if (arena != null) {
        arena.close();
      } else if (buffer != null) {
        Class<?> unsafe = Class.forName("sun.misc.Unsafe");
        java.lang.reflect.Field instance = unsafe.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), buffer);
      }
    } catch (Exception forbidden) {
      // The garbage collector unmaps a buffer that we may not.
    }
  }
}
