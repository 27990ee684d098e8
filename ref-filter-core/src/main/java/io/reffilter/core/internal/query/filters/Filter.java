package io.reffilter.core.internal.query.filters;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.rows.Rows;
import io.reffilter.core.internal.repository.LockedRepository;
import java.util.List;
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
      ImmutableList.<Kind>builder()
          .add(NameFilter.values())
          .add(ObjectFilter.values())
          .add(HistoryFilter.values())
          .build();

  /** What a filter asks of a ref. It is named after the query's method that adds it. */
  public sealed interface Kind permits NameFilter, OnRefs {
    String name();
  }

  /** A kind that needs more of a ref than its name. */
  public sealed interface OnRefs extends Kind permits ObjectFilter, HistoryFilter {
    /** Resolves the revisions, once for a run, and gives what keeps the refs that pass. */
    Rows.Pass<RefList> bind(LockedRepository atStart, List<String> revisions);
  }

  /** This filter after its method has been called again. */
  public Filter plus(Filter later) {
    return arguments == null || later.arguments == null || kind == NameFilter.START_AFTER
        ? later
        : new Filter(kind, ImmutableList.copyOf(Iterables.concat(arguments, later.arguments)));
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
