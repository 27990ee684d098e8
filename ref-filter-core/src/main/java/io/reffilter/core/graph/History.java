package io.reffilter.core.graph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import io.reffilter.core.errors.ObjectMissingException;
import io.reffilter.core.objects.Abbreviations;
import io.reffilter.core.objects.ObjectAccess;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.ObjectType;
import io.reffilter.core.work.Helpers;
import io.reffilter.core.work.Progress;
import io.reffilter.core.work.Warnings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * One query's questions about history, each answered for a whole list of refs. Results are indexed
 * like that list. A ref that leads to no commit has no answer, and passes no filter.
 */
public final class History {
  /** Stands for a node where there is no commit. */
  static final int NONE = -1;

  private static final String READING = "Reading history";
  private static final String COUNTING = "Comparing refs";

  private final IndexCache cache;
  private final List<Path> graphDirectories;
  private final Map<ObjectId, List<ObjectId>> grafts;
  private final ObjectAccess objects;
  private final Progress progress;
  private final Warnings warnings;
  private final Helpers helpers;
  private CommitIndex index;

  public History(
      IndexCache cache,
      List<Path> graphDirectories,
      Map<ObjectId, List<ObjectId>> grafts,
      ObjectAccess objects,
      Progress progress,
      Warnings warnings,
      Helpers helpers) {
    this.helpers = helpers;
    this.cache = cache;
    this.graphDirectories = graphDirectories;
    this.grafts = grafts;
    this.objects = objects;
    this.progress = progress;
    this.warnings = warnings;
    this.index = cache.current(graphDirectories, grafts, objects.replacements(), warnings);
  }

  /** Runs {@code work}, and runs it again without the commit-graph if that turns out damaged. */
  private <T> T run(Supplier<T> work) {
    try {
      return work.get();
    } catch (DamagedGraphException e) {
      cache.distrust(index, String.valueOf(e.getMessage()));
      index = cache.current(graphDirectories, grafts, objects.replacements(), warnings);
      return work.get();
    } finally {
      cache.trim();
    }
  }

  private Effort effort(Progress.Task task) {
    return new Effort(progress, task, helpers);
  }

  private <T> T counting(BiFunction<Commits, Progress.Task, T> pass) {
    try (Progress.Task task = progress.begin(COUNTING)) {
      return pass.apply(index.commits(progress), task);
    }
  }

  /**
   * The commit that a ref finally points to, or null. Like git, this passes over a missing object.
   */
  public @Nullable ObjectId commitOf(RefRecord ref) {
    ObjectId target = firstGuess(ref);
    return index.find(target, progress) != NONE ? target : readCommitOf(ref);
  }

  private ObjectId firstGuess(RefRecord ref) {
    return requireNonNullElse(objects.knownPeeled(ref), ref.id());
  }

  private @Nullable ObjectId readCommitOf(RefRecord ref) {
    try {
      ObjectId target = firstGuess(ref);
      ObjectType type = objects.type(target);
      if (type == ObjectType.TAG) {
        target = objects.readHeaders(target).taggedObject();
        if (index.find(target, progress) != NONE) {
          return target;
        }
        target = objects.peel(target);
        type = objects.type(target);
      }
      return type == ObjectType.COMMIT ? target : null;
    } catch (ObjectMissingException e) {
      warnings.add(ref.displayName(), ref.displayName() + " has no history: " + e.getMessage());
      return null;
    }
  }

  /** With {@code load} false, a commit that is not indexed yet is {@link #NONE} too. */
  private int[] nodesOfRefs(List<? extends @Nullable RefRecord> refs, boolean load) {
    int[] nodes =
        index.findAll(
            refs.size(),
            i -> {
              RefRecord ref = refs.get(i);
              return ref == null ? ObjectId.zeroId() : firstGuess(ref);
            },
            progress);
    IntList unindexed = new IntList();
    List<ObjectId> commits = new ArrayList<>();
    for (int i = 0; i < nodes.length; i++) {
      RefRecord ref = refs.get(i);

      ObjectId commit = ref != null && nodes[i] == NONE ? readCommitOf(ref) : null;
      if (commit != null) {
        nodes[i] = index.find(commit, progress);
      }
      if (commit != null && nodes[i] == NONE && load) {
        unindexed.add(i);
        commits.add(commit);
      }
      progress.step();
    }
    int[] loaded = load(commits, i -> requireNonNull(refs.get(unindexed.get(i))).displayName());
    for (int i = 0; i < loaded.length; i++) {
      nodes[unindexed.get(i)] = loaded[i];
    }
    return nodes;
  }

  private int[] nodesOfCommits(List<ObjectId> commits) {
    return load(commits, i -> null);
  }

  private int[] load(List<ObjectId> commits, IntFunction<@Nullable String> refNames) {
    try (Progress.Task task = progress.begin(READING)) {
      return commits.isEmpty() ? new int[0] : index.load(commits, refNames, objects, effort(task));
    }
  }

  private static BitSet select(int[] tips, BitSet nodes) {
    BitSet selected = new BitSet(tips.length);
    for (int i = 0; i < tips.length; i++) {
      if (tips[i] != NONE && nodes.get(tips[i])) {
        selected.set(i);
      }
    }
    return selected;
  }

  /**
   * The refs that any of the commits reaches. Whatever they reach is indexed, so no other ref is
   * read.
   */
  public BitSet mergedInto(List<RefRecord> refs, List<ObjectId> bases) {
    return run(
        () -> {
          int[] starts = nodesOfCommits(bases);
          int[] tips = nodesOfRefs(refs, false);
          return counting(
              (commits, task) ->
                  select(
                      tips,
                      Marking.ancestors(commits, starts, commits.lowestGeneration(tips), task)));
        });
  }

  /** The refs that reach any of the commits. */
  public BitSet containing(List<RefRecord> refs, List<ObjectId> wanted) {
    return reaching(refs, wanted, false);
  }

  /** The refs that share an ancestor with any of the commits. */
  public BitSet relatedTo(List<RefRecord> refs, List<ObjectId> others) {
    return reaching(refs, others, true);
  }

  private BitSet reaching(List<RefRecord> refs, List<ObjectId> targets, boolean orTheirAncestors) {
    return run(
        () -> {
          int[] starts = nodesOfCommits(targets);
          int[] tips = nodesOfRefs(refs, true);
          return counting(
              (commits, task) -> {
                BitSet reaching =
                    Marking.ancestors(
                        commits, starts, orTheirAncestors ? Long.MIN_VALUE : Long.MAX_VALUE, task);
                Marking.spreadToDescendants(
                    commits,
                    reaching,
                    orTheirAncestors ? Long.MIN_VALUE : commits.lowestGeneration(starts),
                    tips,
                    task);
                return select(tips, reaching);
              });
        });
  }

  /** One array for each base. */
  public List<@Nullable AheadBehind[]> aheadBehind(List<RefRecord> refs, List<ObjectId> bases) {
    return run(
        () -> {
          int[] tips = nodesOfRefs(refs, true);
          List<@Nullable AheadBehind[]> counts = new ArrayList<>();
          for (List<ObjectId> group : Lists.partition(bases, BaseCounts.MAX_BASES)) {
            int[] nodes = nodesOfCommits(group);
            counts.addAll(
                counting((commits, task) -> BaseCounts.of(commits, tips, nodes, effort(task))));
          }
          return counts;
        });
  }

  /** Each ref against the one at the same index of {@code others}, where that is not null. */
  public @Nullable AheadBehind[] aheadBehindInPairs(
      List<RefRecord> refs, List<@Nullable RefRecord> others) {
    List<@Nullable RefRecord> paired = new ArrayList<>(refs);
    for (int i = 0; i < paired.size(); i++) {
      paired.set(i, others.get(i) == null ? null : refs.get(i));
    }
    return run(
        () -> {
          int[] lefts = nodesOfRefs(paired, true);
          int[] rights = nodesOfRefs(others, true);
          return counting((commits, task) -> PairCounts.of(commits, lefts, rights, effort(task)));
        });
  }

  public @Nullable ObjectId[] mergeBases(List<RefRecord> refs, ObjectId base) {
    return run(
        () -> {
          int node = nodesOfCommits(List.of(base))[0];
          int[] tips = nodesOfRefs(refs, true);
          return counting(
              (commits, task) ->
                  Arrays.stream(MergeBases.of(commits, tips, node, effort(task)))
                      .mapToObj(best -> best == NONE ? null : commits.id(best))
                      .toArray(ObjectId[]::new));
        });
  }

  /** The ref that {@code commit} most likely branched from, or null. */
  public @Nullable RefRecord likeliestBase(List<RefRecord> refs, ObjectId commit) {
    int found =
        run(
            () -> {
              int tip = nodesOfCommits(List.of(commit))[0];
              int[] candidates = nodesOfRefs(refs, true);
              return counting((commits, task) -> BranchPoint.find(commits, candidates, tip, task));
            });
    return found == NONE ? null : refs.get(found);
  }

  /** Raw descriptions. */
  public @Nullable String[] describe(
      List<RefRecord> refs, DescribeTags tags, Abbreviations abbreviations) {
    return run(
        () -> {
          int[] tips = nodesOfRefs(refs, true);
          BitSet usable = new BitSet();
          BitSet annotated = new BitSet();
          tags.byTarget()
              .forEach(
                  (target, tag) -> {
                    int node = tags.isUsable(tag) ? index.find(target, progress) : NONE;
                    if (node != NONE) {
                      usable.set(node);
                      annotated.set(node, tag.annotated());
                    }
                  });
          return counting(
              (commits, task) -> {
                Describer describer =
                    new Describer(commits, usable, annotated, tags.byTarget().size(), task);
                @Nullable String[] descriptions = new String[tips.length];
                for (int i = 0; i < tips.length; i++) {
                  Describer.Nearest nearest = tips[i] == NONE ? null : describer.describe(tips[i]);
                  if (nearest != null) {
                    descriptions[i] =
                        tags.describe(
                            commits.id(tips[i]),
                            commits.id(nearest.node()),
                            nearest.depth(),
                            abbreviations);
                  }
                }
                return descriptions;
              });
        });
  }

  /**
   * Like {@link #indexedCommitTime} for each ref; with {@code peel}, of what a tag is known to peel
   * to.
   */
  public long[] indexedCommitTimes(List<RefRecord> refs, boolean peel) {
    int[] nodes =
        index.findAll(
            refs.size(), i -> peel ? firstGuess(refs.get(i)) : refs.get(i).id(), progress);
    Commits commits = index.commits(progress);
    long[] times = new long[nodes.length];
    Arrays.setAll(times, i -> nodes[i] == NONE ? -1 : commits.date(nodes[i]));
    return times;
  }

  /** The committer's time, if the index has it without reading the object; else -1. */
  public long indexedCommitTime(ObjectId id) {
    int node = index.find(id, progress);
    return node == NONE ? -1 : index.commits(progress).date(node);
  }

  /** A commit's parents as grafts and a shallow clone show them. Loads no history. */
  public List<ObjectId> parents(ObjectId commit) {
    return run(
        () -> {
          int node = index.find(commit, progress);
          if (node == NONE) {
            return grafts.getOrDefault(commit, objects.readHeaders(commit).parents());
          }
          Commits commits = index.commits(progress);
          IntList nodes = new IntList();
          commits.parents(node, nodes);
          List<ObjectId> parents = new ArrayList<>(nodes.size());
          for (int i = 0; i < nodes.size(); i++) {
            parents.add(commits.id(nodes.get(i)));
          }
          return parents;
        });
  }
}
