package io.reffilter.core.internal.disk.refs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.Absence;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.FileStamp;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.files.StatCache;
import io.reffilter.core.internal.base.files.StatTrust;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The ref files under one directory. Each directory and each file is read at most once, so a later
 * change is not seen. Each {@link Probe} records its period, as {@link PackedVersions} defines it.
 */
final class LooseRefs {
  /** After this many lookups by path in one directory, listing it is cheaper. */
  private static final int MAX_PROBES = 32;

  /**
   * What was found under a name: a ref, a directory, or neither.
   *
   * @param failure why the ref's file cannot be read; thrown only to a caller that needs this ref
   */
  record Probe(
      @Nullable RefRecord ref,
      @Nullable RepositoryException failure,
      boolean isDirectory,
      int period) {
    Probe(@Nullable RefRecord ref, boolean isDirectory, int period) {
      this(ref, null, isDirectory, period);
    }

    boolean isRef() {
      return ref != null || failure != null;
    }

    RefRecord readRef() {
      if (failure != null) {
        throw failure;
      }
      return requireNonNull(ref);
    }
  }

  private final Entry root;
  private final ObjectFormat format;
  private final IntSupplier currentPeriod;
  private final BooleanSupplier composesNames;
  private final boolean refreshesDirectories;
  private final Progress progress;

  LooseRefs(
      Path directory, RefFiles files, IntSupplier currentPeriod, BooleanSupplier composesNames) {
    format = files.format();
    refreshesDirectories = files.trust().looseFiles() != StatTrust.Level.ALWAYS;
    this.currentPeriod = currentPeriod;
    this.composesNames = composesNames;
    progress = files.progress();
    root = new Entry(null, directory, "");
    root.probe = new Probe(null, true, 0);
  }

  Entry root() {
    return root;
  }

  /** As in git, the file system decides whether two spellings are one name. */
  Probe find(@Raw String name) {
    Entry entry = root;
    for (int start = 0; start < name.length(); ) {
      if (!entry.probe().isDirectory()) {
        return new Probe(null, false, entry.probe().period());
      }
      int slash = name.indexOf('/', start);
      int end = slash < 0 ? name.length() : slash;
      Entry child = entry.child(name.substring(start, end));
      if (child == null) {
        return new Probe(null, false, entry.listedPeriod);
      }
      entry = child;
      start = end + 1;
    }
    return entry.probe();
  }

  /** A file or a directory, or a name that was asked for. */
  final class Entry {
    final @Raw String name;
    private final @Nullable Entry parent;
    private final Path path;
    private @Nullable Probe probe;

    /** The children by file name, both those that were listed and those looked up by path. */
    private @Nullable Map<@Raw String, Entry> known;

    private @Nullable List<Entry> listed;
    private @Nullable Set<String> foldedNames;
    private int listedPeriod;
    private boolean refreshed;

    private Entry(@Nullable Entry parent, Path path, @Raw String name) {
      this.parent = parent;
      this.path = path;
      this.name = name;
    }

    Probe probe() {
      if (probe == null) {
        progress.step();
        BasicFileAttributes attributes = FileReads.attributes(path, NOFOLLOW_LINKS);
        probe = attributes == null ? byOpening() : withAttributes(attributes);
      }
      return probe;
    }

    private Probe newProbe(@Nullable RefRecord ref, boolean isDirectory) {
      return new Probe(ref, isDirectory, currentPeriod.getAsInt());
    }

    private Probe withAttributes(BasicFileAttributes attributes) {
      RefRecord ref;
      try {
        ref = LooseRefFile.read(path, attributes, name, format);
      } catch (RepositoryException e) {
        if (!FileReads.isFile(path, attributes)) {
          // A link that cannot be followed may lead to a whole directory of refs.
          throw e;
        }
        return new Probe(null, e, false, currentPeriod.getAsInt());
      }
      if (ref != null || !attributes.isSymbolicLink()) {
        return newProbe(ref, attributes.isDirectory());
      }
      boolean directory = FileReads.isDirectory(path);
      return directory && leadsBackUp()
          ? newProbe(RefRecord.unreadable(name), false)
          : newProbe(null, directory);
    }

    /**
     * Tries to open a path whose attributes say that it is absent. A layer that caches attributes
     * or folds names can be wrong about that, and clean-up may delete a branch because a ref seems
     * to be gone.
     */
    private Probe byOpening() {
      if (parent != null && refreshesDirectories && !parent.refreshed) {
        StatCache.refreshDirectory(parent.path);
        parent.refreshed = true;
      }
      // Windows opens a device for some names, in whichever directory.
      if (FileReads.open(path, channel -> true) == null
          || (RawPaths.isWindows(path) && Absence.isProven(path))) {
        return newProbe(null, false);
      }
      return FileReads.entries(path, progress::step).isEmpty()
          ? newProbe(LooseRefFile.readContent(path, name, format), false)
          : newProbe(null, true);
    }

    private boolean leadsBackUp() {
      Path target = FileReads.realPath(path);
      for (Entry above = parent; above != null; above = above.parent) {
        if (FileReads.realPath(above.path).startsWith(target)) {
          return true;
        }
      }
      return false;
    }

    private Map<@Raw String, Entry> known() {
      if (known == null) {
        known = new HashMap<>();
      }
      return known;
    }

    private Entry newChild(Path file, @Raw String fileName) {
      return new Entry(this, file, name.isEmpty() ? fileName : name + "/" + fileName);
    }

    /** Null if the listing rules the name out. */
    @Nullable Entry child(@Raw String fileName) {
      Entry child = known().get(fileName);
      if (child != null) {
        return child;
      }
      if (listed == null && known().size() >= MAX_PROBES) {
        children();
        return child(fileName);
      }
      if (listed != null && !foldedNames().contains(RawPaths.folded(fileName))) {
        return null;
      }
      Path file = RawPaths.tryResolve(path, fileName);
      child = newChild(requireNonNullElse(file, path), fileName);
      if (file == null) {
        child.probe = newProbe(null, false);
      }
      known().put(fileName, child);
      return child;
    }

    private Set<String> foldedNames() {
      if (foldedNames == null) {
        foldedNames = foldedNamesOf(children());
      }
      return foldedNames;
    }

    private Set<String> foldedNamesOf(List<Entry> entries) {
      Set<String> names = new HashSet<>();
      entries.forEach(entry -> names.add(entry.foldedFileName()));
      return names;
    }

    private String foldedFileName() {
      return RawPaths.folded(name.substring(name.lastIndexOf('/') + 1));
    }

    /** The entries of this directory in no order, each spelled as the listing spells it. */
    List<Entry> children() {
      if (listed == null) {
        List<Entry> found = new ArrayList<>();
        Map<String, Entry> unseen = new HashMap<>(known());
        Map<String, Entry> all = new HashMap<>(known());
        for (Path file : FileReads.entries(path, progress::step)) {
          String fileName = spelling(file);
          // A lock file only means that git is updating a ref, so it is not a broken ref.
          if (!fileName.endsWith(".lock")) {
            unseen.remove(fileName);
            Entry child = all.containsKey(fileName) ? all.get(fileName) : newChild(file, fileName);
            all.put(fileName, child);
            found.add(child);
          }
        }
        if (!unseen.isEmpty()) {
          addVanished(unseen.values(), found);
        }
        listedPeriod = currentPeriod.getAsInt();
        known = all;
        listed = found;
      }
      return listed;
    }

    /** Adds the entries that were read by path, and that git has packed or deleted since. */
    private void addVanished(Collection<Entry> unseen, List<Entry> found) {
      unseen.removeIf(
          entry -> entry.probe == null || (!entry.probe.isRef() && !entry.probe.isDirectory()));
      if (!unseen.isEmpty()) {
        Set<String> present = foldedNamesOf(found);
        unseen.stream()
            .filter(entry -> !present.contains(entry.foldedFileName()))
            .forEach(found::add);
      }
    }

    /** Some file systems store names decomposed, and git then composes them again. */
    private @Raw String spelling(Path file) {
      @Raw String stored = RawPaths.rawFileName(file);
      if (RawText.isAscii(stored)) {
        return stored;
      }
      String text = RawText.decode(stored);
      if (Normalizer.isNormalized(text, Normalizer.Form.NFC) || !composesNames.getAsBoolean()) {
        return stored;
      }
      @Raw String composed = RawText.encode(Normalizer.normalize(text, Normalizer.Form.NFC));
      FileStamp own = FileStamp.of(file);
      return own != null && own.equals(FileStamp.of(RawPaths.resolve(path, composed)))
          ? composed
          : stored;
    }
  }
}
