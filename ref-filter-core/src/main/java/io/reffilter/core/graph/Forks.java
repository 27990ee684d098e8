package io.reffilter.core.graph;

import com.google.common.collect.Lists;
import io.reffilter.core.values.GitId;
import io.reffilter.core.work.Progress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How each of a list of refs has forked from one base, commit by commit. */
public final class Forks {
  private final Commits commits;
  private final int[] tips;
  private final BitSet inBase;
  private final @Nullable ShallowCut cut;
  private final Progress.Task task;
  private final IntList parents = new IntList();

  /** {@code cut} is null unless the clone is shallow. */
  Forks(Commits commits, int[] tips, int base, @Nullable ShallowCut cut, Progress.Task task) {
    this.commits = commits;
    this.tips = tips;
    this.cut = cut;
    this.task = task;
    inBase = ancestors(base);
  }

  private BitSet ancestors(int node) {
    return Marking.ancestors(commits, new int[] {node}, Long.MIN_VALUE, task);
  }

  public GitId id(int node) {
    return commits.id(node);
  }

  public GitId tip(int index) {
    return id(tips[index]);
  }

  /** In this order, neighbours share most of their trees. */
  public List<Integer> newestFirst(BitSet nodes) {
    return nodes.stream()
        .boxed()
        .sorted(Comparator.comparingLong(node -> -commits.generation(node)))
        .toList();
  }

  /** Null for a root or a merge. */
  public @Nullable GitId onlyParent(int node) {
    task.step();
    commits.parents(node, parents);
    return parents.size() == 1 ? id(parents.get(0)) : null;
  }

  /** The nodes that the base has and the ref at this index lacks. */
  public BitSet lackedBy(int index) {
    BitSet lacked = (BitSet) inBase.clone();
    lacked.andNot(ancestors(tips[index]));
    return lacked;
  }

  /** Whether the ref may have a commit that it seems to lack, beyond a shallow clone's cut. */
  public boolean mayHave(int index, int node) {
    return cut != null && cut.mayHide(tips[index], node);
  }

  /**
   * The commit that the ref forked from, and then each of its own; empty if one of those is a merge
   * or a root.
   */
  public List<GitId> line(int index) {
    List<GitId> line = new ArrayList<>(List.of(id(tips[index])));
    for (int node = tips[index]; !inBase.get(node); task.step()) {
      commits.parents(node, parents);
      if (parents.size() != 1) {
        return List.of();
      }
      node = parents.get(0);
      line.add(id(node));
    }
    return Lists.reverse(line);
  }
}
