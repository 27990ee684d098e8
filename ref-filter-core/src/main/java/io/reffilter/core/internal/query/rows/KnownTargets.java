package io.reffilter.core.internal.query.rows;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.reffilter.core.internal.base.work.SpeculativeReads;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.git.storage.KnownNonTags;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the refs that can be peeled without opening an object: those whose {@linkplain
 * RefList#peeledId recorded target} is in a pack and is not a tag.
 *
 * <p>The recorded target cannot simply be trusted, since git 2.55 can mark a {@code packed-refs} as
 * fully peeled and yet omit the peeled lines. So each target's type is looked up once, and
 * remembered.
 */
public final class KnownTargets {
  /** With fewer unknown targets than this, a bulk lookup is no faster than single ones. */
  private static final int MIN_WORTH_LEARNING = 16;

  /**
   * Starting the bulk lookup costs a new JVM some 20 ms, which one small query never earns back.
   */
  private static final int MIN_WORTH_STARTING = 128;

  private static final int MIN_WORTH_THE_GRAPH = 128;
  private static final int MAX_AT_ONCE = 1 << 16;

  private KnownTargets() {}

  /** The indexes of the refs whose target is known. Any other ref may or may not be a tag. */
  public static BitSet of(LockedRepository repo, RefList refs) {
    KnownNonTags known = refs.isEmpty() ? null : repo.objects().nonTags();
    if (known == null) {
      return settled(repo, refs);
    }
    BitSet knownRefs = known.among(refs.peeledIds());
    int unknown = refs.size() - knownRefs.cardinality();
    if (unknown >= MIN_WORTH_LEARNING && known.noteMissed(unknown) >= MIN_WORTH_STARTING) {
      learn(repo, refs, knownRefs, known);
    }
    return knownRefs;
  }

  /** Through JGit, the ref database is the judge of what a ref peels to. */
  private static BitSet settled(LockedRepository repo, RefList refs) {
    BitSet settled = new BitSet(refs.size());
    int count = refs.isEmpty() || !repo.objects().replacements().isEmpty() ? 0 : refs.size();
    settled.set(0, count);
    for (int i = 0; i < count; i++) {
      if (!refs.isSettled(i)) {
        settled.clear(i);
      }
    }
    return settled;
  }

  private static void learn(
      LockedRepository repo, RefList refs, BitSet knownRefs, KnownNonTags known) {
    int[] unknown = IntStream.range(0, refs.size()).filter(i -> !knownRefs.get(i)).toArray();
    // The commit-graph spares reading the types from the packs, but must be searched for all refs.
    BitSet commits =
        unknown.length < Math.max(MIN_WORTH_THE_GRAPH, refs.size() / 4)
            ? null
            : new SpeculativeReads().attempt(() -> repo.history().indexedCommits(refs));
    for (List<Integer> indexes : Lists.partition(Ints.asList(unknown), MAX_AT_ONCE)) {
      List<GitId> ids = List.copyOf(Lists.transform(indexes, refs::peeledId));
      @Nullable ObjectType[] types =
          repo.objects()
              .typesInBulk(
                  ids, row -> commits != null && commits.get(indexes.get(row)), repo.helpers());
      List<GitId> found = new ArrayList<>();
      for (int row = 0; row < types.length; row++) {
        if (types[row] != null && types[row] != ObjectType.TAG) {
          found.add(ids.get(row));
          knownRefs.set(indexes.get(row));
        }
      }
      known.addAll(found);
    }
  }
}
