package io.reffilter.core.refs;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.text.RawText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** The ref files under one directory. Each directory and each file is read at most once. */
final class LooseRefs {
  private static final int MAX_FILE_BYTES = 4096;
  private static final int HEX_LENGTH = Constants.OBJECT_ID_STRING_LENGTH;

  private final Entry root;
  private int diskReads;

  LooseRefs(Path directory) {
    root = new Entry(directory, "");
  }

  /** Grows whenever an answer came from the disk instead of the cache. */
  int diskReads() {
    return diskReads;
  }

  Collection<String> topLevelNames() {
    return root.children().keySet();
  }

  @Nullable RefRecord read(String name) {
    Entry entry = find(name);
    return entry == null ? null : entry.ref();
  }

  boolean hasEntriesIn(String directory) {
    Entry entry = find(directory);
    return entry != null && !entry.children().isEmpty();
  }

  /** In no order. */
  List<RefRecord> readAll(String prefix) {
    List<RefRecord> refs = new ArrayList<>();
    Entry exact = find(prefix.substring(0, prefix.lastIndexOf('/') + 1));
    if (exact != null) {
      exact.collect(prefix.substring(prefix.lastIndexOf('/') + 1), refs);
    }
    return refs;
  }

  private @Nullable Entry find(String path) {
    Entry entry = root;
    for (int start = 0; entry != null && start < path.length(); ) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      entry = entry.children().get(path.substring(start, end));
      start = end + 1;
    }
    return entry;
  }

  /** Reads one file; null if it does not exist, or is a directory. */
  static @Nullable RefRecord readFile(Path file, String name) {
    String link = symbolicLinkTarget(file);
    if (link != null && link.startsWith(RefNames.REFS)) {
      return RefRecord.symbolic(name, link);
    }
    byte[] bytes = FileReads.isDirectory(file) ? null : FileReads.bytes(file, MAX_FILE_BYTES);
    if (bytes == null) {
      return null;
    }
    String content = RawText.of(bytes);
    if (content.startsWith("ref:")) {
      String target = RawText.trim(content.substring("ref:".length()));
      return target.isEmpty() ? RefRecord.unreadable(name) : RefRecord.symbolic(name, target);
    }
    boolean startsWithId =
        bytes.length >= HEX_LENGTH
            && RawText.isHex(content.substring(0, HEX_LENGTH))
            && (bytes.length == HEX_LENGTH || RawText.isSpace(bytes[HEX_LENGTH]));
    return startsWithId
        ? RefRecord.direct(name, ObjectId.fromString(bytes, 0))
        : RefRecord.unreadable(name);
  }

  private static @Nullable String symbolicLinkTarget(Path file) {
    try {
      return Files.isSymbolicLink(file)
          ? RawText.encode(Files.readSymbolicLink(file).toString())
          : null;
    } catch (IOException replaced) {
      return null;
    }
  }

  /** A file or a directory. */
  private final class Entry {
    private final Path path;
    private final String name;
    private @Nullable NavigableMap<String, Entry> children;
    private @Nullable RefRecord ref;
    private boolean isRead;

    Entry(Path path, String name) {
      this.path = path;
      this.name = name;
    }

    NavigableMap<String, Entry> children() {
      if (children == null) {
        diskReads++;
        NavigableMap<String, Entry> found = new TreeMap<>();
        for (Path child : FileReads.entries(path, () -> {})) {
          String childName = RawPaths.rawFileName(child);
          // A lock file is git at work, not a stray.
          if (!childName.endsWith(".lock")) {
            found.put(
                childName, new Entry(child, name.isEmpty() ? childName : name + "/" + childName));
          }
        }
        children = found;
      }
      return children;
    }

    @Nullable RefRecord ref() {
      if (!isRead) {
        diskReads++;
        try {
          ref = readFile(path, name);
        } catch (RepositoryException denied) {
          ref = RefRecord.unreadable(name);
        }
        isRead = true;
      }
      return ref;
    }

    void collect(String childPrefix, List<RefRecord> refs) {
      for (Entry child :
          children().subMap(childPrefix, childPrefix + Character.MAX_VALUE).values()) {
        RefRecord found = child.ref();
        if (found != null) {
          refs.add(found);
        } else if (child.isLinkToAncestor()) {
          refs.add(RefRecord.unreadable(child.name));
        } else {
          child.collect("", refs);
        }
      }
    }

    private boolean isLinkToAncestor() {
      return Files.isSymbolicLink(path)
          && FileReads.realPath(path.resolveSibling("")).startsWith(FileReads.realPath(path));
    }
  }
}
