package io.reffilter.core.internal.disk.refs;

import io.reffilter.core.internal.base.files.FileData;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.RefStore;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.SortedRefs;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Reads loose refs, and {@code packed-refs} for the names that have no loose file. */
public final class FileRefStore implements RefStore {
  /** A scan reads loose refs in parts that grow, so that a query with a limit reads few files. */
  private static final int FIRST_PART_STEPS = 16;

  private static final int MAX_PART_STEPS = 4096;

  private final Path directory;
  private final ObjectFormat format;
  private final PackedVersions packed;
  private final LooseRefs loose;
  private final Progress progress;

  /**
   * @param hasPackedRefs false for a linked worktree, which has no packed refs of its own
   * @param checkPresent throws if the refs have been moved or deleted, which would otherwise look
   *     like a repository without refs
   * @param composesNames gives {@code core.precomposeUnicode}
   */
  public FileRefStore(
      Path directory,
      RefFiles files,
      boolean hasPackedRefs,
      Runnable checkPresent,
      BooleanSupplier composesNames) {
    this.directory = directory;
    format = files.format();
    progress = files.progress();
    Path packedFile = directory.resolve("packed-refs");
    packed =
        new PackedVersions(
            () -> {
              FileData content = hasPackedRefs ? files.packedRefs(packedFile) : null;
              checkPresent.run();
              return content;
            },
            content -> new PackedRefs(content, files));
    loose = new LooseRefs(directory, files, packed::currentPeriod, composesNames);
  }

  @Override
  public SortedRefs scan(RefScan scan) {
    LooseWalk walk = new LooseWalk(loose.root(), scan);
    return new SortedRefs() {
      private SortedRefs part = SortedRefs.none();
      private @Nullable String start = scan.from();
      private int partSteps = FIRST_PART_STEPS;

      @Override
      protected @Nullable RefRecord advance() {
        while (!part.hasNext() && start != null) {
          List<RefRecord> found = walk.advance(partSteps);
          partSteps = Math.min(2 * partSteps, MAX_PART_STEPS);
          String end = walk.frontier();
          if (end == null || end.compareTo(start) > 0) {
            SortedRefs ofPacked =
                scan.leaping(
                    start,
                    at -> packed.scan(scan.prefix(), at, end, name -> loose.find(name).period()));
            part = SortedRefs.overlay(SortedRefs.of(found.iterator()), ofPacked);
            start = end;
          }
        }
        return part.hasNext() ? part.next() : null;
      }

      @Override
      protected void advancePacked(RefList.Builder out, int limit, @Nullable String end) {
        part.movePacked(out, limit, end);
      }
    };
  }

  @Override
  public @Nullable RefRecord read(String name) {
    LooseRefs.Probe found = loose.find(name);
    if (found.isRef()) {
      return found.readRef();
    }
    PackedRefs packedRefs = packed.after(found.period());
    return packedRefs == null || !name.startsWith(RefNames.REFS) ? null : packedRefs.read(name);
  }

  @Override
  public boolean mayHaveRefsIn(String prefix) {
    LooseRefs.Probe found = loose.find(RawText.withoutSuffix(prefix, "/"));
    if (found.isDirectory()) {
      return true;
    }
    PackedRefs packedRefs = packed.after(found.period());
    return packedRefs != null && packedRefs.scan(prefix, prefix, null).hasNext();
  }

  /** Unlike {@link LooseRefs}, this does not confirm an absent directory by trying to open it. */
  @Override
  public boolean mayHaveReplaceRefs() {
    String prefix = RefNames.REPLACEMENTS;
    if (FileReads.exists(directory.resolve(prefix), LinkOption.NOFOLLOW_LINKS)) {
      return true;
    }
    PackedRefs packedRefs = packed.after(packed.currentPeriod());
    return packedRefs != null && packedRefs.scan(prefix, prefix, null).hasNext();
  }

  @Override
  public Collection<String> topLevelNames() {
    List<String> names = loose.root().children().stream().map(entry -> entry.name).toList();
    // Checking packed-refs also runs checkPresent, which throws if the refs have gone.
    packed.after(packed.currentPeriod());
    return names;
  }

  @Override
  public Iterator<ReflogEntry> reflog(String name) {
    Path file = RawPaths.tryResolve(directory, "logs/" + name);
    return file == null ? Collections.emptyIterator() : new FileReflog(file, format, progress);
  }

  @Override
  public boolean hasReflog(String name) {
    Path file = RawPaths.tryResolve(directory, "logs/" + name);
    return file != null && FileReads.isRegularFile(file);
  }

  @Override
  public List<Path> looseDirectories() {
    return List.of(directory);
  }
}
