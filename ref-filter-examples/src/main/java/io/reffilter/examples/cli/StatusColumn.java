package io.reffilter.examples.cli;

import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.CleanUpVerdict;
import io.reffilter.core.values.GitDate;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Landing;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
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
  LANDED,
  KEEP,
  DATE,
  UPSTREAM_DATE;

  static final List<StatusColumn> STANDARD = List.of(BRANCH, BEHIND, AHEAD, UPSTREAM);
  static final List<StatusColumn> DATES = List.of(DATE, UPSTREAM_DATE);

  /** ASCII's control characters, and Latin-1's in their UTF-8 form. */
  private static final Pattern CONTROLS = Pattern.compile("\\p{Cntrl}|\\xc2[\\x80-\\x9f]");

  /**
   * The fields behind the columns {@code landed} and {@code keep}.
   *
   * @param landing is about the commits that chose the row, or else about the bases
   */
  record CleanUp(
      Field<Landing> landing, Field<Landing> landingInBases, Field<CleanUpVerdict> verdict) {}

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

  /**
   * Empty where there is no value. An upstream's name comes from configuration, which may hold
   * control characters; no ref's name does.
   */
  GitText valueOf(BranchStatus row, CleanUp cleanUp) {
    AheadBehind counts = row.counts();
    RefItem branch = row.branch();
    return switch (this) {
      case BRANCH -> bareName(branch == null ? null : branch.get(Fields.name()));
      case BEHIND -> GitText.of(counts == null ? "" : Integer.toString(counts.behind()));
      case AHEAD -> GitText.of(counts == null ? "" : Integer.toString(counts.ahead()));
      case UPSTREAM ->
          GitText.ofLatin1(CONTROLS.matcher(bareName(row.otherName()).toLatin1()).replaceAll("?"));
      case LANDED ->
          GitText.of(row.listed().find(cleanUp.landing()).map(Landing::toString).orElse(""));
      case KEEP -> GitText.of(reasonsToKeep(row, cleanUp));
      case STATE -> GitText.of(row.state().toString());
      case DATE -> date(branch);
      case UPSTREAM_DATE -> date(row.other());
    };
  }

  /**
   * Only local branches have verdicts. So where a remote's branch has commits that the verdict does
   * not cover, the column says that, and does not stay empty.
   */
  private static String reasonsToKeep(BranchStatus row, CleanUp cleanUp) {
    CleanUpVerdict verdict = row.branch() == null ? null : row.branch().get(cleanUp.verdict());
    if (verdict != null && !verdict.isRemovable()) {
      return verdict.toString();
    }
    AheadBehind counts = row.counts();
    boolean listsLocalBranch = row.listed().get(cleanUp.verdict()) != null;
    if (listsLocalBranch || (verdict != null && counts != null && counts.behind() == 0)) {
      return "";
    }
    return row.listed().find(cleanUp.landingInBases()).isPresent()
        ? "remote"
        : CleanUpVerdict.Reason.NOT_LANDED.toString();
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
