package io.reffilter.core.files;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Maps files, and unmaps them all on {@link #close}. A file that nothing refers to any more is
 * unmapped after a garbage collection, so a result can go on reading files that git has replaced.
 */
public final class Mappings {
  private final Set<Mapping> live = new HashSet<>();
  private final ReferenceQueue<ByteBuffer> unreachable = new ReferenceQueue<>();

  private static final class Mapping extends WeakReference<ByteBuffer> {
    final @Nullable AutoCloseable arena;

    Mapping(ByteBuffer buffer, @Nullable AutoCloseable arena, ReferenceQueue<ByteBuffer> queue) {
      super(buffer, queue);
      this.arena = arena;
    }
  }

  /** Null if there is no such file. The mapping holds no file handle. */
  public synchronized @Nullable MappedFile map(Path file) {
    for (Reference<?> dead = unreachable.poll(); dead != null; dead = unreachable.poll()) {
      if (live.remove(dead)) {
        Unmapping.release(null, ((Mapping) dead).arena);
      }
    }
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      ByteBuffer[] segments = new ByteBuffer[(int) (size >>> MappedFile.SEGMENT_BITS) + 1];
      for (int i = 0; i < segments.length; i++) {
        long start = (long) i << MappedFile.SEGMENT_BITS;
        long length = Math.min(size - start, (1L << MappedFile.SEGMENT_BITS) + MappedFile.OVERLAP);
        AutoCloseable arena = Unmapping.newArena();
        segments[i] = Unmapping.map(channel, start, length, arena);
        live.add(new Mapping(segments[i], arena, unreachable));
      }
      return new MappedFile(file, segments, size);
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
  }

  /**
   * Like {@link #map}, for a file that git renames over: Windows forbids that while it is mapped.
   */
  public @Nullable MappedFile mapReplaceable(Path file) {
    if (!RawPaths.WINDOWS) {
      return map(file);
    }
    byte[] content = FileReads.bytes(file);
    return content == null ? null : MappedFile.of(file, content);
  }

  /** No thread may be reading a mapping, now or later: on Java 17 that would crash the JVM. */
  public synchronized void close() {
    for (Mapping mapping : live) {
      Unmapping.release(mapping.get(), mapping.arena);
    }
    live.clear();
  }
}
