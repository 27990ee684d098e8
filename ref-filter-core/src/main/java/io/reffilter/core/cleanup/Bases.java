package io.reffilter.core.cleanup;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.UnknownRevisionException;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.repository.Contents;
import io.reffilter.core.revisions.Revision;
import io.reffilter.core.text.RawText;
import io.reffilter.core.tracking.DefaultBranch;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.values.GitId;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The commits that work must have landed in, and the local branches that stand for them.
 *
 * @param namesakes the full raw names of those branches, whether or not they exist
 * @param unnamed the bases that were not given by way of a ref
 */
record Bases(List<GitId> commits, Set<String> namesakes, Set<GitId> unnamed) {
  static Bases of(Contents contents, CleanUpPolicy policy) {
    Set<GitId> commits = new LinkedHashSet<>();
    Set<GitId> unnamed = new HashSet<>();
    Set<String> refNames = new HashSet<>(DefaultBranch.remoteHeads(contents.refs()).values());
    for (String revision : policy.bases().isEmpty() ? defaults(contents) : policy.bases()) {
      GitId commit = Revision.commit(contents, revision);
      commits.add(commit);
      RefRecord ref = Revision.startingRef(contents, revision);
      if (ref == null) {
        unnamed.add(commit);
      } else {
        refNames.add(requireNonNullElse(ref.target(), ref.name()));
      }
    }
    Set<String> namesakes = new HashSet<>();
    refNames.forEach(name -> namesakes.add(contents.remotes().localNamesake(name)));
    return new Bases(List.copyOf(commits), namesakes, unnamed);
  }

  /** In a fork, work lands in the upstream of the local trunk before it reaches the fork's own. */
  private static List<String> defaults(Contents contents) {
    String trunk = contents.defaultBranch();
    if (trunk == null) {
      throw new UnknownRevisionException(
          "origin/HEAD", "there is no default branch; name a base, or run git remote set-head");
    }
    String twin = contents.remotes().localNamesake(trunk);
    String upstream = contents.refs().find(twin) == null ? null : contents.remotes().upstream(twin);
    return Stream.of(trunk, upstream)
        .filter(name -> name != null && contents.refs().find(name) != null)
        .map(RawText::decodeExactly)
        .toList();
  }

  /** A branch at a base that was given as an id may be all that holds that commit. */
  boolean includes(RefRecord branch) {
    return namesakes.contains(branch.name()) || unnamed.contains(branch.id());
  }
}
