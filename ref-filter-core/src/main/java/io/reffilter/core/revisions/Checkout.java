package io.reffilter.core.revisions;

import com.google.common.collect.Iterators;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.ReflogEntry;
import io.reffilter.core.refs.Refs;
import io.reffilter.core.values.GitId;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** A checkout in HEAD's reflog. The names are raw, and as the user gave them. */
public record Checkout(String from, String to, GitId commit) {
  private static final String PREFIX = "checkout: moving from ";
  private static final String TO = " to ";

  /** Reads the log only as far as it is asked to. */
  static Iterator<Checkout> newestFirst(Refs refs) {
    return Iterators.transform(
        Iterators.filter(refs.store().reflog(RefNames.HEAD), entry -> endOfFrom(entry) >= 0),
        Checkout::of);
  }

  /** For each branch, by its full raw name, the last entry that switched to it. */
  public static Map<String, ReflogEntry> lastOfEachBranch(Refs refs) {
    Map<String, ReflogEntry> last = new HashMap<>();
    refs.store()
        .reflog(RefNames.HEAD)
        .forEachRemaining(
            entry -> {
              if (endOfFrom(entry) >= 0) {
                last.putIfAbsent(RefNames.BRANCHES + of(entry).to(), entry);
              }
            });
    return last;
  }

  /** -1 for an entry of another kind. */
  private static int endOfFrom(ReflogEntry entry) {
    return entry.message().startsWith(PREFIX) ? entry.message().indexOf(TO, PREFIX.length()) : -1;
  }

  private static Checkout of(ReflogEntry entry) {
    int end = endOfFrom(entry);
    String message = entry.message();
    return new Checkout(
        message.substring(PREFIX.length(), end),
        message.substring(end + TO.length()),
        entry.newId());
  }
}
