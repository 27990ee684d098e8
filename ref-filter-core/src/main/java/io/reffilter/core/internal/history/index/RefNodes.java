package io.reffilter.core.internal.history.index;

import static io.reffilter.core.internal.history.index.Ancestry.NO_NODE;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.objects.BulkTypes;
import io.reffilter.core.internal.git.objects.GitObject;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the commits that refs lead to in an index, and loads those that it lacks. */
public final class RefNodes {
  public static final String READING = "Reading history";

  public final CommitIndex index;
  private final ObjectAccess objects;
  private final Progress progress;
  private final HistoryContext context;

  public RefNodes(CommitIndex index, HistoryContext context) {
    this.index = index;
    this.context = context;
    objects = context.objects();
    progress = context.progress();
  }

  /** The nodes known without reading an object. A tag has one only if its peeled id is known. */
  public int[] atHand(RefList refs) {
    int[] nodes = index.findInGraph(refs).clone();
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] == NO_NODE && index.bytes() > 0) {
        nodes[i] = index.findLoaded(targetWithoutReading(refs.get(i)), progress);
      }
      progress.step();
    }
    return nodes;
  }

  /** Like {@link #loaded}, but gives {@link Ancestry#NO_NODE} for a commit not yet indexed. */
  public int[] indexed(RefList refs) {
    return find(refs, /* load= */ false);
  }

  /** Loads each ref's history, and gives its node, or {@link Ancestry#NO_NODE} if it has none. */
  public int[] loaded(RefList refs) {
    return find(refs, /* load= */ true);
  }

  private int[] find(RefList refs, boolean load) {
    int[] nodes = atHand(refs);
    List<Integer> unknown =
        Ints.asList(IntStream.range(0, nodes.length).filter(i -> nodes[i] == NO_NODE).toArray());
    BulkTypes types =
        new BulkTypes(
            Lists.transform(unknown, i -> targetWithoutReading(refs.get(i))),
            () -> place -> false,
            context.helpers());
    IntList unindexed = new IntList();
    List<GitId> commits = new ArrayList<>();
    for (int place = 0; place < unknown.size(); place++) {
      int i = unknown.get(place);
      GitId commit = readCommitOf(refs.get(i), types, place);
      if (commit != null) {
        nodes[i] = index.find(commit, progress);
      }
      if (commit != null && nodes[i] == NO_NODE && load) {
        unindexed.add(i);
        commits.add(commit);
      }
      progress.step();
    }
    int[] loaded = load(commits, i -> refs.get(unindexed.get(i)).displayName());
    for (int i = 0; i < loaded.length; i++) {
      nodes[unindexed.get(i)] = loaded[i];
    }
    return nodes;
  }

  public int[] ofCommits(List<GitId> commits) {
    return load(commits, i -> null);
  }

  private int[] load(List<GitId> commits, IntFunction<@Nullable String> refNames) {
    return commits.isEmpty()
        ? new int[0]
        : asTask(READING, pass -> index.load(commits, refNames, objects, pass));
  }

  /** Runs {@code work} as a task that the monitor shows under this title. */
  public <T extends @Nullable Object> T asTask(String title, Function<PassContext, T> work) {
    try (Progress.Task task = progress.begin(title)) {
      return work.apply(new PassContext(progress, task, context.helpers(), context.tuning()));
    }
  }

  /**
   * The node of a commit that is in the index with all its ancestors, else {@link
   * Ancestry#NO_NODE}. It reads nothing.
   */
  public int find(GitId commit) {
    return index.find(commit, progress);
  }

  /**
   * The commits that have been found or loaded so far, with generations that a search may rely on.
   */
  public Commits commits() {
    index.graph.checkLevels(progress);
    return index.commits(progress);
  }

  public @Nullable GitId commitOf(RefRecord ref) {
    GitId target = targetWithoutReading(ref);
    return index.find(target, progress) != NO_NODE ? target : readCommitOf(ref, null, 0);
  }

  public GitId targetWithoutReading(RefRecord ref) {
    return requireNonNullElse(objects.knownPeeled(ref), ref.id());
  }

  /** If {@code types} is not null, it has the type of the ref's target at {@code place}. */
  private @Nullable GitId readCommitOf(RefRecord ref, @Nullable BulkTypes types, int place) {
    try {
      GitId target = targetWithoutReading(ref);
      ObjectType type = types == null ? objects.type(target) : types.get(place, objects);
      if (type == ObjectType.TAG) {
        GitObject tag = objects.readHeaders(target);
        if (index.find(tag.taggedObject(), progress) != NO_NODE) {
          tag.checkTaggedType(ObjectType.COMMIT);
          return tag.taggedObject();
        }
        target = objects.peel(target);
        type = objects.type(target);
      }
      return type == ObjectType.COMMIT ? target : null;
    } catch (RefFilterException e) {
      if (!ReadFailure.isDeadEnd(e)) {
        throw e;
      }
      String name = ref.displayName();
      context.warnings().add(name, name + " has no history: " + e.getMessage());
      return null;
    }
  }
}
