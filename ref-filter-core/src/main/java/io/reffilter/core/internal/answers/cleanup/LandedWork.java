package io.reffilter.core.internal.answers.cleanup;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.internal.answers.landing.Landings;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.Landing;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds for each ref whether it has landed in a base, and whether it has later work. */
final class LandedWork {
  private final @Nullable Landing[] landings;
  private final BitSet finished = new BitSet();

  LandedWork(LockedRepository repo, RefList refs, List<GitId> bases) {
    landings = new Landing[refs.size()];
    for (GitId base : bases) {
      int[] open = IntStream.range(0, refs.size()).filter(i -> !finished.get(i)).toArray();
      RefList asked = refs.select(open);
      @Nullable Landing[] found = Landings.of(repo, asked, base);
      BitSet withLaterWork = withLaterWork(repo, asked, base, found);
      for (int i = 0; i < open.length; i++) {
        if (found[i] != null) {
          landings[open[i]] = found[i];
          finished.set(open[i], !withLaterWork.get(i));
        }
      }
    }
  }

  /**
   * The refs with a commit that is newer than the commits they landed as. A backport, or work that
   * was redone after a revert, makes the same change as a commit of the base. Only the dates show
   * that the base's commit cannot have come from it.
   */
  private static BitSet withLaterWork(
      LockedRepository repo, RefList refs, GitId base, @Nullable Landing[] landings) {
    int[] rewritten =
        IntStream.range(0, refs.size())
            .filter(i -> landings[i] != null && landings[i].kind() != Landing.Kind.MERGED)
            .toArray();
    BitSet later = new BitSet();
    if (rewritten.length == 0) {
      return later;
    }
    ToLongFunction<GitId> date = commit -> repo.objects().readHeaders(commit).creationTime();
    repo.history()
        .withForks(
            refs.select(rewritten),
            List.of(base),
            "Looking for later work",
            forks -> {
              for (int i = 0; i < rewritten.length; i++) {
                long landedAt =
                    requireNonNull(landings[rewritten[i]]).commits().stream()
                        .mapToLong(date)
                        .max()
                        .orElseThrow();
                later.set(rewritten[i], forks.latestOwnDate(i) > landedAt);
              }
            });
    return later;
  }

  /** Null if the ref has landed in no base. */
  @Nullable Landing landing(int index) {
    return landings[index];
  }

  /** Whether the ref has landed in a base, and has no work that is newer than that landing. */
  boolean isFinished(int index) {
    return finished.get(index);
  }
}
