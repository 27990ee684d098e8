package io.reffilter.core.internal.disk.refs;

import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Reads the loose refs under a prefix in byte order, no further than it is asked to. */
final class LooseWalk {
  /**
   * An entry in the queue. A listing does not say which entries are directories, so each is first
   * queued under its name. A directory is then queued again for opening, with a slash added, so
   * that its content comes after names such as {@code name-2}.
   */
  private record Waiting(String key, LooseRefs.Entry entry, boolean opening)
      implements Comparable<Waiting> {
    @Override
    public int compareTo(Waiting other) {
      return key.compareTo(other.key);
    }
  }

  private static final List<String> GITS_DIRECTORIES =
      List.of("refs", "refs/heads", "refs/remotes", "refs/replace", "refs/tags");

  private final String prefix;
  private final String from;
  private final RefScan scan;
  private final Queue<Waiting> queue = new PriorityQueue<>();

  LooseWalk(LooseRefs.Entry root, RefScan scan) {
    this.scan = scan;
    prefix = scan.prefix();
    from = scan.from();
    queue.add(new Waiting("", root, true));
  }

  /** Every loose ref before this name has been read; null once all have. */
  @Nullable String frontier() {
    return queue.isEmpty() ? null : queue.element().key();
  }

  /** Visits the next {@code steps} files and directories, and returns the refs among them. */
  List<RefRecord> advance(int steps) {
    List<RefRecord> refs = new ArrayList<>();
    for (int i = 0; i < steps && !queue.isEmpty(); i++) {
      Waiting next = queue.remove();
      if (next.opening()) {
        for (LooseRefs.Entry child : entriesToVisit(next)) {
          if (isWanted(child.name) || mayHoldWanted(child.name + "/")) {
            queue.add(new Waiting(child.name, child, false));
          }
        }
        continue;
      }
      LooseRefs.Probe found = next.entry().probe();
      if (found.isRef()
          && isWanted(next.key())
          && (found.failure() == null || scan.needs(next.key()))) {
        refs.add(found.readRef());
      } else if (found.isDirectory() && mayHoldWanted(next.key() + "/")) {
        queue.add(new Waiting(next.key() + "/", next.entry(), true));
      }
    }
    return refs;
  }

  /**
   * A directory above the prefix is listed only to learn how the file system spells the prefix's
   * next component. The spelling of git's own directories is fixed, so they need no such listing.
   */
  private List<LooseRefs.Entry> entriesToVisit(Waiting directory) {
    int start = directory.key().length();
    int end = prefix.startsWith(directory.key()) ? prefix.indexOf('/', start) : -1;
    if (end < 0 || !GITS_DIRECTORIES.contains(prefix.substring(0, end))) {
      return directory.entry().children();
    }
    LooseRefs.Entry next = directory.entry().child(prefix.substring(start, end));
    return next == null ? List.of() : List.of(next);
  }

  private boolean isWanted(String name) {
    return name.startsWith(prefix) && name.compareTo(from) >= 0 && scan.skippedAround(name) == null;
  }

  private boolean mayHoldWanted(String directory) {
    return isWanted(directory)
        || (from.startsWith(directory)
            && (directory.startsWith(prefix) || prefix.startsWith(directory)));
  }
}
