package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.storage.KnownNonTags;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A <em>scan</em>: the packs of some object directories at one moment. Thread-safe. Scanning reads
 * no pack, and reuses each pack and multi-pack-index of the previous scan that has kept its stamp.
 */
final class PackSet {
  private static final int HEAP_BYTES_PER_PACK = 1024;
  private static final int MAX_LARGE_PACKS = 4;
  private static final int MIN_LARGE_PACK_BYTES = 64 << 10;

  /** A multi-pack-index, and those of the packs it names that exist. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Layer(MultiPackIndex index, @Nullable Pack[] packs) {}

  final ObjectFormat format;
  final List<Layer> layers = new ArrayList<>();

  /** The packs that no multi-pack-index names. */
  final PackGroup uncovered;

  final PackGroup covered;

  /** The reads that failed during the scan. While there are any, no object is surely absent. */
  final List<RepositoryException> scanFailures = new ArrayList<>();

  /** The multi-pack-indexes that were passed over, and why. */
  final Map<Path, String> ignored = new LinkedHashMap<>();

  private final Map<Path, Pack> byIndexFile = new HashMap<>();
  private final Map<Path, @Nullable FileStamp> directoryStamps = new HashMap<>();
  private final FileCache files;
  private final List<Path> objectDirectories;
  private final boolean useMultiPackIndex;

  volatile KnownNonTags nonTags;

  PackSet(
      List<Path> objectDirectories,
      ObjectFormat format,
      boolean useMultiPackIndex,
      FileCache files,
      @Nullable PackSet earlier,
      Runnable checkCancelled) {
    this.files = files;
    this.objectDirectories = objectDirectories;
    this.useMultiPackIndex = useMultiPackIndex;
    this.format = format;
    List<Pack> named = new ArrayList<>();
    List<Pack> others = new ArrayList<>();
    for (Path objects : objectDirectories) {
      Path directory = objects.resolve("pack");
      Map<String, Pack> byName = new TreeMap<>();
      try {
        directoryStamps.put(
            directory,
            FileStamp.continued(
                earlier == null ? null : earlier.directoryStamps.get(directory),
                FileStamp.of(directory)));
        boolean hasMultiPackIndex = false;
        for (Path file : FileReads.entries(directory, checkCancelled)) {
          String name = RawPaths.rawFileName(file);
          hasMultiPackIndex |= name.startsWith("multi-pack-index");
          if (name.endsWith(".idx")) {
            addPack(file, name, earlier, byName);
            checkCancelled.run();
          }
        }
        if (hasMultiPackIndex && useMultiPackIndex) {
          addLayers(directory, earlier, byName, named);
        }
      } catch (RepositoryException e) {
        scanFailures.add(e);
      }
      others.addAll(byName.values());
    }
    // The largest pack is the likeliest to hold an object. A single pack skips the sort, because
    // linking the lambda would slow a cold start.
    if (others.size() > 1) {
      others.sort((a, b) -> Long.compare(b.index.size(), a.index.size()));
    }
    uncovered = new PackGroup(others, earlier == null ? null : earlier.uncovered);
    covered = new PackGroup(named, earlier == null ? null : earlier.covered);
    nonTags =
        earlier != null && hasAllPacksOf(earlier) ? earlier.nonTags : new KnownNonTags(format);
  }

  /** Whether each pack of {@code earlier} is still there, and unchanged. */
  boolean hasAllPacksOf(PackSet earlier) {
    return byIndexFile.entrySet().containsAll(earlier.byIndexFile.entrySet());
  }

  boolean isScanOf(List<Path> directories, ObjectFormat wanted, boolean withMultiPackIndex) {
    return objectDirectories.equals(directories)
        && format.equals(wanted)
        && useMultiPackIndex == withMultiPackIndex;
  }

  /**
   * Whether this scan met no failure, and no directory has changed since. A file that was written
   * over in place is noticed when it is read.
   */
  boolean isCurrent(Stamps now) {
    try {
      return scanFailures.isEmpty() && ignored.isEmpty() && !mayBeOutdated(now);
    } catch (RepositoryException unknown) {
      // A new scan notes what cannot be read.
      return false;
    }
  }

  private void addPack(
      Path indexFile, String name, @Nullable PackSet earlier, Map<String, Pack> byName) {
    try {
      Pack pack = earlier == null ? null : earlier.byIndexFile.get(indexFile);
      Path dataFile =
          RawPaths.resolve(
              indexFile.resolveSibling(""), RawText.withoutSuffix(name, ".idx") + ".pack");
      FileStamp index = FileStamp.of(indexFile);
      FileStamp data = FileStamp.of(dataFile);
      if (index == null || data == null) {
        return;
      }
      if (pack == null || !pack.index.isCurrent(index) || !pack.data.isCurrent(data)) {
        pack =
            new Pack(
                files.open(indexFile, index, FileData.Retention.PASSING),
                files.open(dataFile, data, FileData.Retention.PASSING),
                format,
                files);
      }
      byIndexFile.put(pack.index.path(), pack);
      byName.put(name, pack);
    } catch (RepositoryException e) {
      scanFailures.add(e);
    }
  }

  /** Moves the packs that the layers name from {@code byName} to {@code named}. */
  private void addLayers(
      Path directory, @Nullable PackSet earlier, Map<String, Pack> byName, List<Pack> named) {
    for (Path file : MultiPackIndex.locate(directory)) {
      MultiPackIndex index = openLayer(file, earlier);
      if (index == null) {
        return;
      }
      @Nullable Pack[] packs = index.packNames.stream().map(byName::remove).toArray(Pack[]::new);
      Arrays.stream(packs).filter(Objects::nonNull).forEach(named::add);
      layers.add(new Layer(index, packs));
    }
  }

  /** Null if the file is damaged, or git has just removed it. */
  private @Nullable MultiPackIndex openLayer(Path file, @Nullable PackSet earlier) {
    FileStamp stamp = FileStamp.of(file);
    if (stamp == null) {
      return null;
    }
    for (Layer layer : earlier == null ? List.<Layer>of() : earlier.layers) {
      if (layer.index().file.path().equals(file) && layer.index().file.isCurrent(stamp)) {
        return layer.index();
      }
    }
    try {
      return new MultiPackIndex(files.open(file, stamp, FileData.Retention.PASSING), format);
    } catch (RepositoryException e) {
      if (!ReadFailure.isDamage(e)) {
        throw e;
      }
      ignored.put(file, "this multi-pack-index is damaged: " + ReadFailure.reason(e));
      return null;
    }
  }

  long heapBytes() {
    return (long) byIndexFile.size() * HEAP_BYTES_PER_PACK
        + uncovered.heapBytes()
        + covered.heapBytes()
        + nonTags.heapBytes();
  }

  /** False only if no pack can have come or gone since the scan. */
  boolean mayBeOutdated(Stamps now) {
    for (Map.Entry<Path, @Nullable FileStamp> listed : directoryStamps.entrySet()) {
      if (!now.confirm(listed.getKey(), listed.getValue())) {
        return true;
      }
    }
    return false;
  }

  boolean hasSameFilesAs(PackSet other) {
    return byIndexFile.keySet().equals(other.byIndexFile.keySet());
  }

  /** The few largest packs, which hold most objects of most repositories. */
  List<Pack> largePacks() {
    return byIndexFile.values().stream()
        .filter(pack -> pack.data.size() >= MIN_LARGE_PACK_BYTES)
        .sorted(Comparator.comparingLong(pack -> -pack.data.size()))
        .limit(MAX_LARGE_PACKS)
        .toList();
  }
}
