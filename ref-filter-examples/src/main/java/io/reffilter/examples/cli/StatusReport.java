package io.reffilter.examples.cli;

import com.google.common.collect.Maps;
import io.reffilter.core.Field;
import io.reffilter.core.Fields;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.RepositoryView;
import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Tracking;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds the rows of {@code branch-status}. {@code filtered} is the query with the user's filters.
 */
record StatusReport(RefFilter refs, RefQuery filtered) {
  private static final String BRANCHES = "refs/heads/";
  private static final String REMOTES = "refs/remotes/";

  List<BranchStatus> localBranches() {
    return against(filtered.branches().list(), Fields.upstream());
  }

  List<BranchStatus> branch(String name) {
    return against(only(name), Fields.upstream());
  }

  List<BranchStatus> comparison(String name, String otherName) {
    GitText other = GitText.of(fullName(otherName));
    return against(only(name), Field.of("the other branch", ref -> other));
  }

  /** Counted from the local side, like every other row. */
  List<BranchStatus> remoteBranches() {
    RefArray remote =
        filtered.remoteBranches().where(ref -> ref.get(Fields.symbolicTarget()) == null).list();
    return against(
            remote,
            Field.of(
                "the local branch",
                ref -> localNameOf(ref.require(Fields.name()), ref.array().repository())))
        .stream()
        .map(BranchStatus::mirrored)
        .toList();
  }

  /** A remote's name may have a slash in it, so the longest configured one is taken off. */
  private static GitText localNameOf(GitText remoteBranch, RepositoryView repository) {
    String name = remoteBranch.toLatin1().substring(REMOTES.length());
    int slash = name.lastIndexOf('/');
    while (slash > name.indexOf('/')
        && repository
            .config("remote." + GitText.ofLatin1(name.substring(0, slash)) + ".fetch")
            .isEmpty()) {
      slash = name.lastIndexOf('/', slash - 1);
    }
    return GitText.ofLatin1(BRANCHES + name.substring(slash + 1));
  }

  private List<BranchStatus> against(RefArray branches, Field<GitText> counterpart) {
    Field<Tracking> tracking = Fields.tracking(counterpart);
    List<String> names =
        branches.stream()
            .flatMap(ref -> ref.find(counterpart).stream())
            .map(GitText::toString)
            .toList();
    Map<String, RefItem> others = Maps.uniqueIndex(refs.query().named(names).list(), RefItem::name);
    return branches.stream()
        .map(
            ref -> {
              GitText otherName = ref.get(counterpart);
              return new BranchStatus(
                  ref,
                  ref,
                  otherName == null ? null : others.get(otherName.toString()),
                  otherName,
                  ref.find(tracking).map(Tracking::counts).orElse(null));
            })
        .toList();
  }

  private RefArray only(String name) {
    return exactly(filtered, fullName(name));
  }

  private static RefArray exactly(RefQuery query, String fullName) {
    return query.named(List.of(fullName)).list();
  }

  private String fullName(String name) {
    String branch =
        name.equals("HEAD") || name.equals("@")
            ? refs.view().currentBranch().map(GitText::toString).orElse(name)
            : name;
    return Stream.of(BRANCHES + branch, REMOTES + branch, "refs/" + branch, branch)
        .filter(
            candidate -> !exactly(refs.query().branches().remoteBranches(), candidate).isEmpty())
        .findFirst()
        .orElseThrow(() -> new UnknownRevisionException(name, "there is no such branch"));
  }
}
