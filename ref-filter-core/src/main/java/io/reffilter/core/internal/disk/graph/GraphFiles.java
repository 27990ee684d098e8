package io.reffilter.core.internal.disk.graph;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ids.IdSequence;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.storage.CommitGraph;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An immutable commit-graph file or chain, possibly empty. A commit's place in it is its node. */
public final class GraphFiles implements CommitGraph {
  public static final GraphFiles EMPTY = new GraphFiles(List.of());

  private final GraphLayer[] layers;
  private final int size;
  private final boolean correctedDates;
  private volatile boolean levelsChecked;

  private GraphFiles(List<GraphLayer> layers) {
    this.layers = layers.toArray(new GraphLayer[0]);
    int commits = 0;
    boolean allCorrected = true;
    for (GraphLayer layer : layers) {
      commits += layer.ids.size();
      allCorrected &= layer.hasCorrectedDates();
    }
    size = commits;
    correctedDates = allCorrected;
  }

  /** The files of the first directory that has a graph, the base layer first. */
  static List<Path> locate(List<Path> objectDirectories) {
    for (Path directory : objectDirectories) {
      Path single = directory.resolve("info/commit-graph");
      if (FileReads.exists(single)) {
        return List.of(single);
      }
      List<Path> chain = new ArrayList<>();
      for (String hash :
          FileReads.lines(directory.resolve("info/commit-graphs/commit-graph-chain"))) {
        String name =
            "info/commit-graphs/graph-" + (RawText.isHex(hash) ? hash : "invalid") + ".graph";
        chain.add(
            objectDirectories.stream()
                .map(other -> other.resolve(name))
                .filter(FileReads::exists)
                .findFirst()
                .orElse(directory.resolve(name)));
      }
      if (!chain.isEmpty()) {
        return chain;
      }
    }
    return List.of();
  }

  /**
   * Opens the layers up to the first unusable one, which it reports to {@code onFailure}. {@code
   * stamps} has the stamp of each file, or null for a file that is missing.
   */
  static GraphFiles open(
      List<Path> files,
      List<@Nullable FileStamp> stamps,
      ObjectFormat format,
      FileCache cache,
      BiConsumer<Path, RepositoryException> onFailure) {
    List<GraphLayer> layers = new ArrayList<>();
    for (Path path : files) {
      try {
        layers.add(openLayer(path, stamps.get(layers.size()), format, cache, layers));
      } catch (RepositoryException e) {
        onFailure.accept(path, e);
        break;
      }
    }
    return new GraphFiles(layers);
  }

  private static GraphLayer openLayer(
      Path path,
      @Nullable FileStamp stamp,
      ObjectFormat format,
      FileCache cache,
      List<GraphLayer> below) {
    if (stamp == null) {
      throw ReadFailure.damaged(path, "it is missing", null);
    }
    try {
      return new GraphLayer(cache.open(path, stamp, FileData.Retention.RESIDENT), format, below);
    } catch (IndexOutOfBoundsException e) {
      throw ReadFailure.damaged(path, "its tables do not fit the file", e);
    }
  }

  @Override
  public long heapBytes() {
    long bytes = 0;
    for (GraphLayer layer : layers) {
      bytes += layer.file.heapBytes();
    }
    return bytes;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int find(GitId id) {
    for (GraphLayer layer : layers) {
      int position = layer.ids.search(id);
      if (position >= 0) {
        return layer.firstNode + position;
      }
    }
    return NO_NODE;
  }

  @Override
  public int[] findAll(IdSequence ids) {
    int[] nodes = new int[ids.count()];
    Arrays.fill(nodes, NO_NODE);
    for (GraphLayer layer : layers) {
      int[] positions = layer.ids.searchAll(ids);
      Arrays.setAll(nodes, i -> positions[i] >= 0 ? layer.firstNode + positions[i] : nodes[i]);
    }
    return nodes;
  }

  private GraphLayer layerOf(int node) {
    int index = 0;
    while (index + 1 < layers.length && node >= layers[index + 1].firstNode) {
      index++;
    }
    return layers[index];
  }

  @Override
  public GitId id(int node) {
    GraphLayer layer = layerOf(node);
    return layer.ids.get(node - layer.firstNode);
  }

  @Override
  public void addParents(int node, IntList out) {
    GraphLayer layer = layerOf(node);
    layer.addParents(node - layer.firstNode, out);
  }

  @Override
  public long date(int node) {
    GraphLayer layer = layerOf(node);
    return layer.date(node - layer.firstNode);
  }

  @Override
  public boolean hasWholeDate(int node) {
    GraphLayer layer = layerOf(node);
    return layer.hasWholeDate(node - layer.firstNode);
  }

  /**
   * Prefers corrected dates to levels. In date order, the commits of a merged branch stay near
   * their merge, which keeps sweeps short.
   */
  @Override
  public long generation(int node) {
    GraphLayer layer = layerOf(node);
    int position = node - layer.firstNode;
    return correctedDates ? layer.correctedDate(position) : layer.level(position);
  }

  @Override
  public void checkLevels(Progress progress) {
    if (!correctedDates && !levelsChecked) {
      checkEveryLevel(progress);
      levelsChecked = true;
    }
  }
}
