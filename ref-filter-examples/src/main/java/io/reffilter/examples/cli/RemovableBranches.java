package io.reffilter.examples.cli;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Landing;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The local branches that have landed in the default branch, and that nothing needs. */
final class RemovableBranches {
  private RemovableBranches() {}

  /** A branch that the other options have left out of {@code rows} stays. */
  static List<BranchStatus> among(List<BranchStatus> rows, RefFilter refs, GitText defaultBranch) {
    Set<GitText> removable = new HashSet<>();
    Field<Landing> landed = Fields.landed(defaultBranch.toString());
    GitText twin = twinOf(defaultBranch, refs);
    for (BranchStatus row : rows) {
      RefItem branch = requireNonNull(row.branch());
      GitText name = branch.require(Fields.name());
      if (branch.name().startsWith("refs/heads/")
          && !name.equals(twin)
          && !branch.require(Conditions.checkedOut())
          && branch.find(landed).isPresent()) {
        removable.add(name);
      }
    }
    RefArray all = refs.query().branches().list();
    // A branch that is kept as an upstream keeps its own upstream in turn.
    for (int before = -1; before != removable.size(); ) {
      before = removable.size();
      for (RefItem branch : all) {
        if (!removable.contains(branch.require(Fields.name()))) {
          branch.find(Fields.upstream()).ifPresent(removable::remove);
          branch.find(Fields.directTarget()).ifPresent(removable::remove);
        }
      }
    }
    return rows.stream()
        .filter(row -> removable.contains(requireNonNull(row.branch()).require(Fields.name())))
        .toList();
  }

  private static GitText twinOf(GitText defaultBranch, RefFilter refs) {
    return defaultBranch.toLatin1().startsWith("refs/remotes/")
        ? StatusReport.localNameOf(defaultBranch, refs.view())
        : defaultBranch;
  }
}
