package io.reffilter.examples.cli;

import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of {@code branch-status}, and their plain values. */
enum StatusColumn {
  BRANCH,
  BEHIND,
  AHEAD,
  UPSTREAM,
  STATE,
  DATE,
  UPSTREAM_DATE;

  static final List<StatusColumn> STANDARD = List.of(BRANCH, BEHIND, AHEAD, UPSTREAM);
  static final List<StatusColumn> DATES = List.of(DATE, UPSTREAM_DATE);

  static String names() {
    return Stream.of(values()).map(StatusColumn::toString).collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isNumber() {
    return this == BEHIND || this == AHEAD;
  }

  /** Empty where there is no value. */
  GitText valueOf(BranchStatus row) {
    AheadBehind counts = row.counts();
    RefItem branch = row.branch();
    return switch (this) {
      case BRANCH -> bareName(branch == null ? null : branch.get(Fields.name()));
      case BEHIND -> GitText.of(counts == null ? "" : Integer.toString(counts.behind()));
      case AHEAD -> GitText.of(counts == null ? "" : Integer.toString(counts.ahead()));
      case UPSTREAM -> bareName(row.otherName());
      case STATE -> GitText.of(row.state().toString());
      case DATE -> date(branch);
      case UPSTREAM_DATE -> date(row.other());
    };
  }

  /**
   * Not the short name, which becomes {@code heads/x} beside a tag {@code x}: {@code git branch -d}
   * rejects that.
   */
  private static GitText bareName(@Nullable GitText fullName) {
    return fullName == null
        ? GitText.EMPTY
        : GitText.ofLatin1(fullName.toLatin1().replaceFirst("^refs/(heads/|remotes/)?", ""));
  }

  private static GitText date(@Nullable RefItem ref) {
    GitDate date = ref == null ? null : ref.get(Fields.targetDate());
    return GitText.of(date == null ? "" : date.toOffsetDateTime().toLocalDate().toString());
  }
}
