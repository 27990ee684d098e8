package io.reffilter.core.internal.history.describe;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;
import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.history.index.Ancestry;
import io.reffilter.core.values.ContainingTag;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tag that {@code git describe --contains} names for each of a list of commits.
 *
 * <p>Like git, the search stops where the commits become too old to lead to the one that is asked
 * about. If the commit-graph has that commit, generations tell this exactly. Otherwise it stops at
 * commits that are dated more than a day before it.
 */
public final class ContainingTags {
  private static final long DATE_SLACK_SECONDS = TimeUnit.DAYS.toSeconds(1);

  private final List<RefRecord> tags;
  private final Ancestry commits;
  private final int[] tagged;
  private final ObjectAccess objects;
  private final Progress.Task task;
  private final Map<Integer, Long> datesByTag = new HashMap<>();

  /** {@code tagged} has the node of each tag's commit, or {@link Ancestry#NO_NODE}. */
  public ContainingTags(
      List<RefRecord> tags,
      int[] tagged,
      Ancestry commits,
      ObjectAccess objects,
      Progress.Task task) {
    this.tags = tags;
    this.tagged = tagged;
    this.commits = commits;
    this.objects = objects;
    this.task = task;
  }

  /**
   * Describes each tip. The result is null for a tip that is {@link Ancestry#NO_NODE}.
   *
   * @param described gives the description from a tag's full raw name and the path down from it
   * @param untagged gives the description of a commit that no tag contains
   */
  public @Nullable ContainingTag[] describe(
      int[] tips,
      BiFunction<@Raw String, String, ContainingTag> described,
      Function<GitId, @Nullable ContainingTag> untagged) {
    Map<Boolean, List<Integer>> byInGraph =
        Arrays.stream(tips)
            .filter(tip -> tip != NO_NODE)
            .distinct()
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    tip -> commits.graphGeneration(tip) != Ancestry.NOT_IN_GRAPH));
    Map<Integer, TagPaths.@Nullable Path> paths = new HashMap<>();
    findByGeneration(requireNonNull(byInGraph.get(true)), paths);
    findByDate(requireNonNull(byInGraph.get(false)), paths);
    @Nullable ContainingTag[] descriptions = new ContainingTag[tips.length];
    for (int i = 0; i < tips.length; i++) {
      TagPaths.Path path = paths.get(tips[i]);
      if (path != null) {
        descriptions[i] = described.apply(tags.get(path.tag()).name(), stepsOf(path));
      } else if (tips[i] != NO_NODE) {
        descriptions[i] = untagged.apply(commits.id(tips[i]));
      }
      task.step();
    }
    return descriptions;
  }

  private String stepsOf(TagPaths.Path path) {
    String steps = path.steps();
    return steps.isEmpty() && isAnnotated(path.tag()) ? "^0" : steps;
  }

  private void findByGeneration(List<Integer> tips, Map<Integer, TagPaths.@Nullable Path> paths) {
    if (!tips.isEmpty()) {
      long floor = tips.stream().mapToLong(commits::graphGeneration).min().orElseThrow();
      TagPaths search = searchThrough(node -> commits.graphGeneration(node) >= floor);
      tips.forEach(tip -> paths.put(tip, search.pathTo(tip)));
    }
  }

  /**
   * One search down to the oldest tip serves all tips. But it may pass through a wrongly dated
   * commit at which the search for a later tip would stop. Such a tip gets a search of its own.
   */
  private void findByDate(List<Integer> tips, Map<Integer, TagPaths.@Nullable Path> paths) {
    if (!tips.isEmpty()) {
      long floor = tips.stream().mapToLong(commits::date).min().orElseThrow() - DATE_SLACK_SECONDS;
      TagPaths search = searchThrough(node -> commits.date(node) >= floor);
      BitSet misdated =
          tips.size() == 1 ? new BitSet() : search.datedAfterADescendant(DATE_SLACK_SECONDS);
      for (int tip : tips) {
        if (misdated.get(tip)) {
          findByDate(List.of(tip), paths);
        } else {
          paths.put(tip, search.pathTo(tip));
        }
      }
    }
  }

  /**
   * The oldest tag goes first, so a later tag takes over a commit only if it is strictly nearer.
   * Refs that are not tags follow in the same order, and name only the commits that no tag
   * contains.
   */
  private TagPaths searchThrough(IntPredicate searched) {
    TagPaths search = new TagPaths(commits, searched, task);
    for (boolean tagsTurn : List.of(true, false)) {
      IntStream.range(0, tagged.length)
          .filter(tag -> tagged[tag] != NO_NODE && searched.test(tagged[tag]))
          .filter(tag -> tags.get(tag).name().startsWith(RefNames.TAGS) == tagsTurn)
          .boxed()
          .sorted(Comparator.comparingLong(tag -> datesByTag.computeIfAbsent(tag, this::readDate)))
          .forEachOrdered(tag -> search.descendFrom(tagged[tag], tag));
      search.makeNamesFinal();
    }
    return search;
  }

  private boolean isAnnotated(int tag) {
    return !tags.get(tag).id().equals(commits.id(tagged[tag]));
  }

  /** The date of the innermost tag object, or of the commit if there is none. */
  private long readDate(int tag) {
    task.step();
    if (!isAnnotated(tag)) {
      return commits.date(tagged[tag]);
    }
    GitObject object = objects.readHeaders(tags.get(tag).id());
    if (object.taggedType() == ObjectType.TAG) {
      List<GitId> chain = objects.tagChain(object.id());
      object = objects.readHeaders(chain.get(chain.size() - 2));
    }
    return object.creationTime();
  }
}
