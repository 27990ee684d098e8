package io.reffilter.core;

import com.google.common.base.CharMatcher;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.query.Criteria;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a query as the chain of calls that makes it, in the order in which those take effect. */
final class QueryText {
  private final StringBuilder text = new StringBuilder("query()");

  private QueryText() {}

  static String of(Criteria criteria, List<Field<Boolean>> conditions, List<SortKey> sortKeys) {
    QueryText query = new QueryText();
    query.addNameFilters(criteria);
    query.addQuoted("pointingAt", criteria.pointsAt);
    criteria.reach.forEach((test, revisions) -> query.addQuoted(test.method, revisions));
    query.addIf(criteria.skipMissing, "skippingMissingObjects", "");
    conditions.forEach(condition -> query.addIf(true, "where", condition));
    sortKeys.forEach(key -> query.addIf(true, "sortBy", key));
    query.addIf(criteria.limit != Integer.MAX_VALUE, "limit", criteria.limit);
    query.addIf(criteria.timeout != null, "withTimeout", criteria.timeout);
    // Patterns may be untrusted input, so they must not be able to forge a line in a log.
    return CharMatcher.javaIsoControl().replaceFrom(query.text, '?');
  }

  private void addNameFilters(Criteria criteria) {
    addIf(criteria.kinds.contains(RefNames.BRANCHES), "branches", "");
    addIf(criteria.kinds.contains(RefNames.REMOTES), "remoteBranches", "");
    addIf(criteria.kinds.contains(RefNames.TAGS), "tags", "");
    addIf(criteria.rootRefs, "includingRootRefs", "");
    addIf(criteria.detachedHead, "includingDetachedHead", "");
    addQuoted("named", criteria.names == null ? null : decoded(criteria.names));
    addUnlessEmpty("startingWith", criteria.prefixes);
    addUnlessEmpty("matching", criteria.patterns);
    addUnlessEmpty("matchingShortName", criteria.shortPatterns);
    addUnlessEmpty("excluding", criteria.excludes);
    addUnlessEmpty(
        "startAfter", criteria.startAfter == null ? List.of() : List.of(criteria.startAfter));
    addIf(criteria.ignoreCase, "ignoringCase", "");
  }

  private static List<String> decoded(List<@Raw String> texts) {
    return texts.stream().map(RawText::decode).toList();
  }

  private void addUnlessEmpty(String method, List<@Raw String> arguments) {
    addQuoted(method, arguments.isEmpty() ? null : decoded(arguments));
  }

  /** An empty list is a filter that matches nothing, and null is no filter. */
  private void addQuoted(String method, @Nullable List<String> arguments) {
    if (arguments != null) {
      String quoted =
          arguments.stream()
              .map(argument -> '"' + argument + '"')
              .collect(Collectors.joining(", "));
      addIf(true, method, arguments.isEmpty() ? "List.of()" : quoted);
    }
  }

  private void addIf(boolean wasCalled, String method, @Nullable Object arguments) {
    if (wasCalled) {
      text.append('.').append(method).append('(').append(arguments).append(')');
    }
  }
}
