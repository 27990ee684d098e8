package io.reffilter.core.internal.answers.cleanup;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.internal.answers.revisions.Revision;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.tracking.DefaultBranch;
import io.reffilter.core.internal.git.tracking.Remotes;
import io.reffilter.core.internal.repository.LockedRepository;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.GitId;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The commits that work must have landed in, and the local branches that are kept as bases.
 *
 * @param namesakes the full names of the local branches that are named like a base or like the
 *     target of a remote's HEAD, whether or not they exist
 * @param unheld the bases that were not given as the tip of a branch
 * @param branches the full names of the other bases
 */
public record Bases(
    List<GitId> commits, Set<@Raw String> namesakes, Set<GitId> unheld, Set<@Raw String> branches) {
  static Bases of(LockedRepository repo, CleanUpPolicy policy) {
    Set<GitId> commits = new LinkedHashSet<>();
    Set<GitId> unheld = new HashSet<>();
    Set<@Raw String> branches = new HashSet<>();
    Set<@Raw String> refNames = new HashSet<>(DefaultBranch.remoteHeads(repo.refs()).values());
    for (String revision : revisions(repo, policy)) {
      GitId commit = Revision.commit(repo, revision);
      commits.add(commit);
      RefRecord ref = Revision.startingRef(repo, revision);
      if (ref != null) {
        refNames.add(finalName(ref));
      }
      if (ref == null || !isBranch(finalName(ref)) || !ref.id().equals(commit)) {
        unheld.add(commit);
      } else {
        branches.add(finalName(ref));
      }
    }
    Set<@Raw String> namesakes = new HashSet<>();
    refNames.forEach(name -> namesakes.add(repo.remotes().localNamesake(name)));
    return new Bases(List.copyOf(commits), namesakes, unheld, branches);
  }

  static @Raw String finalName(RefRecord ref) {
    return requireNonNullElse(ref.target(), ref.name());
  }

  private static boolean isBranch(@Raw String name) {
    return name.startsWith(RefNames.BRANCHES) || name.startsWith(RefNames.REMOTES);
  }

  /** The policy's own bases as they were given, or else the full names of the default ones. */
  public static List<String> revisions(LockedRepository repo, CleanUpPolicy policy) {
    if (!policy.bases().isEmpty()) {
      return policy.bases();
    }
    @Raw String trunk = repo.defaultBranch();
    if (trunk == null) {
      throw new UnknownRevisionException(
          "origin/HEAD", "there is no default branch; name a base, or run git remote set-head");
    }
    // The first two differ only in a bare clone, where a fetch does not move the local trunk.
    return Stream.of(
            trunk,
            DefaultBranch.namedByRemoteHead(repo.refs(), repo.config()),
            upstreamTrunk(repo, repo.remotes().localNamesake(trunk)))
        .filter(name -> name != null && repo.refs().find(name) != null)
        .distinct()
        .map(RawText::decodeExactly)
        .toList();
  }

  /**
   * In a fork, work lands in the upstream of the local trunk before it reaches the fork's own
   * trunk. But {@code git push -u origin main:review} also sets that upstream, to a branch that is
   * not a trunk. So the upstream counts only if it has the same name, or its remote's HEAD names
   * it.
   */
  private static @Nullable @Raw String upstreamTrunk(
      LockedRepository repo, @Raw String localTrunk) {
    Remotes remotes = repo.remotes();
    @Raw String remote = remotes.upstreamRemote(localTrunk);
    if (remote == null || repo.refs().find(localTrunk) == null) {
      return null;
    }
    @Raw String remoteTrunk = DefaultBranch.namedByHeadOf(remote, repo.refs());
    return Objects.equals(remoteTrunk, remotes.upstream(localTrunk))
        ? remoteTrunk
        : remotes.upstreamOfSameName(localTrunk);
  }

  /** Includes a branch at an unheld base, since it may be the only ref that keeps that commit. */
  boolean includes(LockedRepository repo, RefRecord branch) {
    return repo.isAmong(branch.name(), namesakes) || unheld.contains(branch.id());
  }
}
