package io.reffilter.examples.cli;

import io.reffilter.core.Conditions;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.format.RefFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code --where} and {@code --idle-since}, which every listing takes. */
final class ConditionOptions {
  private final List<String> formats = new ArrayList<>();
  private @Nullable String idleSince;

  void declare(Options options) {
    options
        .value(
            "--idle-since",
            "<date>",
            "Only refs with no commit, update or use in a worktree after this date.",
            date -> idleSince = date)
        .value(
            "--where", "<format>", "Only refs for which this format is not blank.", formats::add);
  }

  boolean isEmpty() {
    return formats.isEmpty() && idleSince == null;
  }

  RefQuery refine(RefQuery start, RefFilter refs) {
    RefQuery query = start;
    for (String format : formats) {
      query = query.where(RefFormat.parse(format, CommandAtoms.ALL).asCondition());
    }
    return idleSince == null
        ? query
        : query.where(Conditions.idleSince(date(idleSince, refs.view())));
  }

  private static Instant date(String text, RepositoryView repository) {
    try {
      return repository.parseDate(text);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--idle-since: " + e.getMessage());
    }
  }
}
