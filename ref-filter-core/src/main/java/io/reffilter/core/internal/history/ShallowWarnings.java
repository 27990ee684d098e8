package io.reffilter.core.internal.history;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;

import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.history.index.Commits;
import io.reffilter.core.internal.history.index.HistoryContext;
import io.reffilter.core.internal.history.index.RefNodes;
import io.reffilter.core.values.GitId;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warns once about each kind of answer that a shallow clone's cut may have changed. */
final class ShallowWarnings {

  private final Set<GitId> shallow;
  private final HistoryContext context;
  private final Set<String> warnedOf = new HashSet<>();

  ShallowWarnings(HistoryContext context) {
    this.context = context;
    shallow = context.shallowCommits();
  }

  /**
   * Whether the clone lacks parents of this commit. Git's list of shallow commits is not enough to
   * tell, since it may name a true root commit.
   */
  boolean isCut(GitId commit) {
    return shallow.contains(commit) && !context.objects().readHeaders(commit).parents().isEmpty();
  }

  /** Null unless the clone is shallow. */
  @Nullable ShallowCut cutIn(Commits commits) {
    return shallow.isEmpty() ? null : new ShallowCut(commits, this::isCut, context.progress());
  }

  /** Warns if the missing history could change the answer for any of the pairs. */
  <T> void check(RefNodes nodes, CommitPairs pairs, ShallowRisk<? super T> risk, T answer) {
    if (shallow.isEmpty()) {
      return;
    }
    int[] tips = nodes.loaded(pairs.refs());
    int[] commits = nodes.ofCommits(pairs.commits());
    RefList counterparts = pairs.counterparts();
    int[] ownOthers = counterparts == null ? tips : nodes.loaded(counterparts);
    ShallowCut cut = new ShallowCut(nodes.commits(), this::isCut, context.progress());
    for (int i = 0; i < tips.length && !warnedOf.contains(risk.what()); i++) {
      for (int other : commits.length > 0 ? commits : new int[] {ownOthers[i]}) {
        if (tips[i] != NO_NODE
            && other != NO_NODE
            && risk.test().holds(cut, answer, i, tips[i], other)) {
          warn(risk.what(), pairs.refs().get(i).displayName());
        }
      }
    }
  }

  void warn(String what, String subject) {
    if (warnedOf.add(what)) {
      String doubt = what + " may be wrong, for " + subject + " and maybe others";
      context
          .warnings()
          .add(
              subject, "this clone is shallow, so " + doubt + "; git fetch --unshallow mends that");
    }
  }
}
