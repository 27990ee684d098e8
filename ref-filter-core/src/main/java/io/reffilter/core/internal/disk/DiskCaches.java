package io.reffilter.core.internal.disk;

import com.google.common.primitives.Longs;
import io.reffilter.core.internal.base.files.FileCache;
import io.reffilter.core.internal.base.files.Mappings;
import io.reffilter.core.internal.base.files.PinnedFiles;
import io.reffilter.core.internal.base.files.StampedCache;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.files.StatTrust;
import io.reffilter.core.internal.disk.graph.GraphFileCache;
import io.reffilter.core.internal.disk.objects.Alternates;
import io.reffilter.core.internal.disk.objects.ObjectDirectories;
import io.reffilter.core.internal.disk.objects.PackCache;
import io.reffilter.core.internal.disk.objects.ReaderPool;
import io.reffilter.core.internal.disk.refs.ParsedRefs;
import io.reffilter.core.internal.git.GitDirectories;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.RepositoryOptions;
import io.reffilter.core.internal.git.config.ConfigFiles;
import io.reffilter.core.values.ObjectFormat;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the readers of a repository on disk keep between queries. Thread-safe. */
public final class DiskCaches {
  private static final long MIN_BLOCK_BYTES = 1 << 20;
  private static final long MAX_BLOCK_BYTES = 32 << 20;

  final FileCache files;
  public final PinnedFiles refFiles;
  final ParsedRefs parsedRefs;
  final PackCache packs;
  final GraphFileCache graph;
  public final StampedCache<Layout> layout = new StampedCache<>();
  final StampedCache<Alternates> alternates = new StampedCache<>();
  final ShallowCache shallow = new ShallowCache();
  final ConfigFiles configFiles = new ConfigFiles();
  volatile boolean hasServedQuery;
  private volatile ReaderPool readers = new ReaderPool();

  public DiskCaches(Mappings mappings, long maxBytes) {
    files =
        new FileCache(
            mappings, Longs.constrainToRange(maxBytes / 4, MIN_BLOCK_BYTES, MAX_BLOCK_BYTES));
    refFiles = new PinnedFiles(files);
    parsedRefs = new ParsedRefs(maxBytes / 8);
    packs = new PackCache(files);
    graph = new GraphFileCache(files);
  }

  /** For a SHA-1 repository that JGit reads: its packed objects if it has alternates, else 0. */
  public long countWithAlternates(
      @Nullable File gitDir, RepositoryOptions options, Stamps stamps, QueryContext query) {
    List<Path> directories =
        gitDir == null
            ? List.of()
            : new Alternates(options.environment(), GitDirectories.mainOf(gitDir.toPath()))
                .directories();
    return directories.size() < 2
        ? 0
        : new ObjectDirectories(directories, ObjectFormat.SHA1, true, packs, stamps, readers, query)
            .newIdSearch()
            .approximateCount();
  }

  public StatTrust trust() {
    return files.trust();
  }

  public ReaderPool readers() {
    return readers;
  }

  /** Drops what is cheapest to lose: parsed refs, known types and the readers' delta bases. */
  public void dropCheapest() {
    parsedRefs.drop();
    packs.dropTypes();
    readers = new ReaderPool();
  }

  public long heapBytes() {
    return files.heapBytes()
        + refFiles.heapBytes()
        + parsedRefs.heapBytes()
        + packs.heapBytes()
        + graph.heapBytes()
        + shallow.heapBytes()
        + configFiles.heapBytes()
        + readers.heapBytes();
  }
}
