package io.reffilter.core.refs.textfiles;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.FileStamp;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.work.Progress;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The ref files under one directory. Each directory and each file is read at most once, and what
 * was found first stands. Each finding carries its period, in the sense of {@link PackedVersions}.
 */
final class LooseRefs {
  /** After this many lookups by path in one directory, listing it is cheaper. */
  private static final int MAX_PROBES = 32;

  /**
   * What stands under a name: a ref, a directory, or neither.
   *
   * @param failure why the ref's file cannot be read, which concerns only those who need that ref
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
  private final Progress progress;

  LooseRefs(
      Path directory,
      ObjectFormat format,
      IntSupplier currentPeriod,
      BooleanSupplier composesNames,
      Progress progress) {
    this.format = format;
    this.currentPeriod = currentPeriod;
    this.composesNames = composesNames;
    this.progress = progress;
    root = new Entry(null, directory, "");
    root.probe = new Probe(null, true, 0);
  }

  Entry root() {
    return root;
  }

  /** As in git, the file system decides whether two spellings are one name. */
  Probe find(String name) {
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

  /** Equal for all the names that some file system takes for one. */
  private static String folded(String raw) {
    return RawText.isAscii(raw)
        ? Ascii.toLowerCase(raw)
        : Normalizer.normalize(
            RawText.decode(raw).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT),
            Normalizer.Form.NFD);
  }

  /** A file or a directory, or a name that was asked for. */
  final class Entry {
    final String name;
    private final @Nullable Entry parent;
    private final Path path;
    private @Nullable Probe probe;

    /** What the listing had, and what was asked for by path. */
    private @Nullable Map<String, Entry> known;

    private @Nullable List<Entry> listed;
    private @Nullable Set<String> foldedNames;
    private int listedPeriod;

    private Entry(@Nullable Entry parent, Path path, String name) {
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

    private Probe found(@Nullable RefRecord ref, boolean isDirectory) {
      return new Probe(ref, isDirectory, currentPeriod.getAsInt());
    }

    private Probe withAttributes(BasicFileAttributes attributes) {
      RefRecord ref;
      try {
        ref = LooseRefFile.read(path, attributes, name, format);
      } catch (RepositoryException e) {
        if (!attributes.isRegularFile()) {
          // A link that cannot be followed may lead to a whole directory of refs.
          throw e;
        }
        return new Probe(null, e, false, currentPeriod.getAsInt());
      }
      if (ref != null || !attributes.isSymbolicLink()) {
        return found(ref, attributes.isDirectory());
      }
      boolean directory = FileReads.isDirectory(path);
      return directory && leadsBackUp()
          ? found(RefRecord.unreadable(name), false)
          : found(null, directory);
    }

    /**
     * Absence deletes branches, so opening has the last word: a layer that caches attributes or
     * folds names may know less than the file system under it.
     */
    private Probe byOpening() {
      if (FileReads.open(path, channel -> true) == null) {
        return found(null, false);
      }
      return FileReads.entries(path, progress::step).isEmpty()
          ? found(LooseRefFile.readContent(path, name, format), false)
          : found(null, true);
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

    private Map<String, Entry> known() {
      if (known == null) {
        known = new HashMap<>();
      }
      return known;
    }

    private Entry newChild(Path file, String fileName) {
      return new Entry(this, file, name.isEmpty() ? fileName : name + "/" + fileName);
    }

    /** Null if the listing rules the name out. */
    @Nullable Entry child(String fileName) {
      Entry child = known().get(fileName);
      if (child != null) {
        return child;
      }
      if (listed == null && known().size() >= MAX_PROBES) {
        children();
        return child(fileName);
      }
      if (listed != null && !foldedNames().contains(folded(fileName))) {
        return null;
      }
      Path file = RawPaths.tryResolve(path, fileName);
      child = newChild(requireNonNullElse(file, path), fileName);
      if (file == null) {
        child.probe = found(null, false);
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
      return folded(name.substring(name.lastIndexOf('/') + 1));
    }

    /** In no order, and each under its own spelling. */
    List<Entry> children() {
      if (listed == null) {
        List<Entry> found = new ArrayList<>();
        Map<String, Entry> unseen = new HashMap<>(known());
        Map<String, Entry> all = new HashMap<>(known());
        for (Path file : FileReads.entries(path, progress::step)) {
          String fileName = spelling(file);
          // A lock file is git at work, not a stray.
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

    /** What was read by path stays, though git has packed or deleted it since. */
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
    private String spelling(Path file) {
      String stored = RawPaths.rawFileName(file);
      if (RawText.isAscii(stored)) {
        return stored;
      }
      String text = RawText.decode(stored);
      if (Normalizer.isNormalized(text, Normalizer.Form.NFC) || !composesNames.getAsBoolean()) {
        return stored;
      }
      String composed = RawText.encode(Normalizer.normalize(text, Normalizer.Form.NFC));
      FileStamp own = FileStamp.of(file);
      return own != null && own.equals(FileStamp.of(RawPaths.resolve(path, composed)))
          ? composed
          : stored;
    }
  }
}
