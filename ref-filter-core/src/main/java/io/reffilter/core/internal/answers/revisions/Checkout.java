package io.reffilter.core.internal.answers.revisions;

import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.ReflogEntry;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.values.GitId;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A checkout in HEAD's reflog. The names are raw, and as the user gave them. */
public record Checkout(String from, String to, GitId commit) {
  private static final String PREFIX = "checkout: moving from ";
  private static final String TO = " to ";

  /** The checkouts in HEAD's reflog, which is read only as far as the iterator advances. */
  static Iterator<Checkout> newestFirst(Refs refs) {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(
                refs.store().reflog(RefNames.HEAD), Spliterator.ORDERED),
            false)
        .map(Checkout::in)
        .filter(Objects::nonNull)
        .iterator();
  }

  /** Parses a reflog entry; null if it does not record a checkout. */
  public static @Nullable Checkout in(ReflogEntry entry) {
    String message = entry.message();
    int end = message.startsWith(PREFIX) ? message.indexOf(TO, PREFIX.length()) : -1;
    return end < 0
        ? null
        : new Checkout(
            message.substring(PREFIX.length(), end),
            message.substring(end + TO.length()),
            entry.newId());
  }
}
