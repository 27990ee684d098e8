package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.ints.RadixSort;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.values.GitId;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A pack's objects in the order of their offsets. Immutable. */
final class ReverseIndex {
  private static final int HEADER_BYTES = 3 * Integer.BYTES;
  private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

  private final Pack pack;
  private final int[] positions;

  ReverseIndex(Pack pack, FileCache files, Runnable checkCancelled) {
    this.pack = pack;
    int[] stored = readStored(pack, files, checkCancelled);
    positions = stored != null ? stored : sortByOffset(pack, checkCancelled);
  }

  /** Null unless the pack has a sound {@code .rev} file, which only saves the sorting. */
  private static int @Nullable [] readStored(Pack pack, FileCache files, Runnable checkCancelled) {
    String name = RawText.withoutSuffix(RawPaths.rawFileName(pack.data.path()), ".pack") + ".rev";
    Path path = RawPaths.resolve(pack.data.path().resolveSibling(""), name);
    int[] positions = new int[pack.ids().size()];
    try {
      FileStamp stamp = FileStamp.of(path);
      if (stamp == null) {
        return null;
      }
      FileData file = files.open(path, stamp, FileData.Retention.PASSING);
      long previous = -1;
      for (int rank = 0; rank < positions.length; rank++) {
        int position = file.getInt(HEADER_BYTES + (long) rank * Integer.BYTES);
        long offset = pack.offset(Objects.checkIndex(position, positions.length));
        if (offset <= previous) {
          return null;
        }
        previous = offset;
        positions[rank] = position;
        checkNowAndThen(rank, checkCancelled);
      }
      return positions;
    } catch (RepositoryException | IndexOutOfBoundsException unusable) {
      return null;
    }
  }

  private static int[] sortByOffset(Pack pack, Runnable checkCancelled) {
    return new RadixSort(
            pack.ids().size(),
            position -> {
              checkNowAndThen(position, checkCancelled);
              return pack.offset(position);
            })
        .rows();
  }

  private static void checkNowAndThen(int step, Runnable checkCancelled) {
    if (step % STEPS_BETWEEN_CHECKS == 0) {
      checkCancelled.run();
    }
  }

  GitId idAt(long offset) {
    return pack.ids().get(positions[rank(offset)]);
  }

  long entryLength(long offset) {
    int next = rank(offset) + 1;
    return (next < positions.length ? pack.offset(positions[next]) : pack.dataEnd()) - offset;
  }

  private int rank(long offset) {
    for (int low = 0, high = positions.length; low < high; ) {
      int middle = (low + high) >>> 1;
      long found = pack.offset(positions[middle]);
      if (found == offset) {
        return middle;
      }
      if (found < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    throw new IndexOutOfBoundsException("no object starts at offset " + offset);
  }
}
