package io.reffilter.core;

import io.reffilter.core.values.DescribeOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** One of each sort of query, for a repository from {@code GitRepo.storedAs}. */
enum Question {
  NAMES(query -> query, Fields.id(), Fields.symbolicTarget()),
  LIMIT(query -> query.limit(2)),
  SHORT_NAMES(RefQuery::branches, Fields.shortName()),
  GONE(query -> query.branches().where(Conditions.upstreamGone())),
  TRACKING(RefQuery::branches, Fields.upstream(), Fields.upstreamTracking()),
  SUBJECTS(query -> query, Fields.subject(), Fields.id().peeled()),
  SIZES(query -> query, Fields.objectType(), Fields.objectSize(), Fields.diskSize()),
  SHORT_IDS(RefQuery::branches, Fields.shortObjectId()),
  MERGED(query -> query.mergedInto("origin/main")),
  CONTAINS(query -> query.containing("origin/main")),
  AHEAD_BEHIND(RefQuery::branches, Fields.aheadBehind("main")),
  DESCRIBE(RefQuery::branches, Fields.describe(DescribeOptions.defaults())),
  REFLOG(query -> query.pointingAt("main@{1}")),
  MAILMAP(RefQuery::branches, Fields.mailmapped(Fields.author())),
  WORKTREES(RefQuery::branches, Fields.worktreePath(), Fields.isHead()),
  DETACHED_HEAD(query -> query.branches().includingDetachedHead(), Fields.detachedHead());

  // Neither the functions nor the fields have state.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<RefQuery, List<String>> answer;

  Question(UnaryOperator<RefQuery> selection, Field<?>... fields) {
    answer = query -> rows(selection.apply(query), fields);
  }

  List<String> ask(RefQuery query) {
    return answer.apply(query);
  }

  /** A line for each ref: its name and its fields, with spaces between and ids in hex. */
  static List<String> rows(RefQuery query, Field<?>... fields) {
    List<String> rows = new ArrayList<>();
    for (RefItem ref : query.list()) {
      StringBuilder row = new StringBuilder(ref.name());
      for (Field<?> field : fields) {
        row.append(' ').append(ref.find(field).map(Object::toString).orElse(""));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  /** A builder that reads no configuration from outside the repository. */
  static RefFilter.Builder isolated() {
    return RefFilter.builder().environment(Map.of("GIT_CONFIG_NOSYSTEM", "1"));
  }
}
