package io.reffilter.core.internal.query.filters;

import com.google.common.base.CaseFormat;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One filter of a query.
 *
 * @param arguments those of all calls that asked for this kind, as the caller wrote them; null for
 *     a kind that takes none
 */
public record Filter(Kind kind, @Nullable List<String> arguments) {
  /** The order in which filters run. */
  public static final List<Kind> ORDER =
      inOrder(NameFilter.values(), ObjectFilter.values(), HistoryFilter.values());

  /** What a filter asks of a ref. It is named after the query's method that adds it. */
  public sealed interface Kind permits NameFilter, OnRefs {
    String name();
  }

  /** A kind that needs more of a ref than its name. */
  public sealed interface OnRefs extends Kind permits ObjectFilter, HistoryFilter {
    /** Resolves the revisions, once for a run, and gives what keeps the refs that pass. */
    Rows.Pass<RefList> bind(LockedRepository atStart, List<String> revisions);
  }

  private static List<Kind> inOrder(Kind[]... groups) {
    List<Kind> all = new ArrayList<>();
    for (Kind[] group : groups) {
      Collections.addAll(all, group);
    }
    return List.copyOf(all);
  }

  /** This filter after its method has been called again. */
  public Filter plus(Filter later) {
    return arguments == null || later.arguments == null || kind == NameFilter.START_AFTER
        ? later
        : new Filter(kind, Stream.concat(arguments.stream(), later.arguments.stream()).toList());
  }

  /** The call that adds this filter. */
  @Override
  public String toString() {
    String method = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, kind.name());
    if (arguments == null || arguments.isEmpty()) {
      return method + (arguments == null ? "()" : "(List.of())");
    }
    return method + "(\"" + String.join("\", \"", arguments) + "\")";
  }
}
