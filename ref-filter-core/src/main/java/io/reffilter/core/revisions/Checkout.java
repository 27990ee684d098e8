package io.reffilter.core.revisions;

import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.ReflogEntry;
import io.reffilter.core.refs.Refs;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;

/** A checkout in HEAD's reflog. The names are raw, and as the user gave them. */
record Checkout(String from, String to, ObjectId commit) {
  private static final String PREFIX = "checkout: moving from ";
  private static final String TO = " to ";

  static List<Checkout> newestFirst(Refs refs) {
    List<Checkout> checkouts = new ArrayList<>();
    for (ReflogEntry entry : refs.store().reflog(RefNames.HEAD)) {
      String message = entry.message();
      int to = message.startsWith(PREFIX) ? message.indexOf(TO, PREFIX.length()) : -1;
      if (to >= 0) {
        checkouts.add(
            new Checkout(
                message.substring(PREFIX.length(), to),
                message.substring(to + TO.length()),
                entry.newId()));
      }
    }
    return checkouts;
  }
}
