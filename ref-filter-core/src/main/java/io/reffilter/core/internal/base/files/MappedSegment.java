package io.reffilter.core.internal.base.files;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One memory mapping, which can be unmapped at a chosen time: through an arena from Java 22 on, and
 * through the buffer's cleaner on older Javas. Reflection lets one jar serve both. The mapping is
 * also unmapped, and given back to the budget, once its buffer is garbage.
 */
final class MappedSegment {
  private static final boolean HAS_ARENAS = Runtime.version().feature() >= 22;

  private final WeakReference<ByteBuffer> buffer;
  private final Cleaner.Cleanable release;

  private MappedSegment(ByteBuffer buffer, @Nullable AutoCloseable arena, Budget budget) {
    this.buffer = new WeakReference<>(buffer);
    release =
        budget
            .cleaner()
            .register(
                buffer,
                () -> {
                  close(arena);
                  budget.returnMapping();
                });
  }

  /** Null if the budget is used up. {@code owner} receives the segment that unmaps the buffer. */
  static @Nullable ByteBuffer map(
      SeekableByteChannel channel,
      long start,
      long length,
      Budget budget,
      Consumer<MappedSegment> owner)
      throws IOException {
    if (!(channel instanceof FileChannel mappable)) {
      throw new UnsupportedOperationException();
    }
    if (!budget.takeMapping()) {
      return null;
    }
    AutoCloseable arena = null;
    ByteBuffer buffer = null;
    try {
      arena = HAS_ARENAS ? newArena() : null;
      AutoCloseable own = arena;
      buffer =
          beyondInterrupts(
              budget.mapper(),
              () ->
                  own == null
                      ? mappable.map(FileChannel.MapMode.READ_ONLY, start, length)
                      : mapInArena(mappable, start, length, own));
      owner.accept(new MappedSegment(buffer, arena, budget));
      return buffer;
    } finally {
      if (buffer == null) {
        close(arena);
        budget.returnMapping();
      }
    }
  }

  /**
   * If a thread is interrupted while it maps a file, the JDK throws after the kernel has made the
   * mapping, which then can never be unmapped. So the mapping is made on a private thread.
   */
  private static ByteBuffer beyondInterrupts(Executor mapper, Callable<ByteBuffer> map)
      throws IOException {
    FutureTask<ByteBuffer> task = new FutureTask<>(map);
    mapper.execute(task);
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IOException(e);
    }
  }

  private static AutoCloseable newArena() {
    try {
      return (AutoCloseable)
          Class.forName("java.lang.foreign.Arena").getMethod("ofShared").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new UnsupportedOperationException("this Java has no usable arena", e);
    }
  }

  private static ByteBuffer mapInArena(
      FileChannel channel, long start, long length, AutoCloseable arena) throws IOException {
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
      if (e.getCause() instanceof UnsupportedOperationException unsupported) {
        throw unsupported;
      }
      throw new IOException(e);
    }
  }

  private static void close(@Nullable AutoCloseable arena) {
    try {
      if (arena != null) {
        arena.close();
      }
    } catch (Exception e) {
      throw new IllegalStateException("cannot unmap a file", e);
    }
  }

  boolean isUnmapped() {
    return buffer.refersTo(null);
  }

  /** No thread may be reading the buffer, now or later. */
  void unmap() {
    ByteBuffer mapped = buffer.get();
    buffer.clear();
    if (mapped != null && (HAS_ARENAS || invokeCleaner(mapped))) {
      release.clean();
    }
  }

  private static boolean invokeCleaner(ByteBuffer buffer) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      java.lang.reflect.Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), buffer);
      return true;
    } catch (ReflectiveOperationException | RuntimeException forbidden) {
      // Without access to Unsafe, the buffer is left for the garbage collector to unmap.
      return false;
    }
  }
}
