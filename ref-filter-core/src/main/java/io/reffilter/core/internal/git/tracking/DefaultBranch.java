package io.reffilter.core.internal.git.tracking;

import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefRecord;
import io.reffilter.core.internal.git.refs.RefScan;
import io.reffilter.core.internal.git.refs.Refs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the branch that work is meant to land in. */
public final class DefaultBranch {
  private DefaultBranch() {}

  /**
   * The full raw name of the default branch, which is a ref that exists; null if none is found.
   *
   * @param ofBareRepository the refs as the bare repository sees them; null if there is none
   * @param defaultRemote the only remote, or else origin
   */
  public static @Nullable String find(
      Refs refs, @Nullable Refs ofBareRepository, GitConfig config, String defaultRemote) {
    String found = ofBareRepository == null ? null : targetOf(ofBareRepository, RefNames.HEAD);
    found = found != null ? found : namedByRemoteHead(refs, config);
    if (found != null) {
      return found;
    }
    List<String> names = nonNull(last(config, "init.defaultbranch"), "main", "master");
    Stream<String> remotePrefixes =
        Stream.concat(preferredRemotes(config).stream(), Stream.of(defaultRemote))
            .map(remote -> RefNames.REMOTES + remote + "/");
    return Stream.concat(remotePrefixes, Stream.of(RefNames.BRANCHES))
        .flatMap(prefix -> names.stream().map(prefix::concat))
        .filter(name -> refs.find(name) != null)
        .findFirst()
        .orElse(null);
  }

  /** The target of the preferred remote's HEAD, or else of the only remote HEAD there is. */
  public static @Nullable String namedByRemoteHead(Refs refs, GitConfig config) {
    for (String remote : preferredRemotes(config)) {
      String found = namedByHeadOf(remote, refs);
      if (found != null) {
        return found;
      }
    }
    return targetOfOnlyRemoteHead(refs);
  }

  /** The target of this remote's HEAD; null unless both the HEAD and its target exist. */
  public static @Nullable String namedByHeadOf(String remote, Refs refs) {
    return targetOf(refs, RefNames.REMOTES + remote + "/HEAD");
  }

  private static List<String> preferredRemotes(GitConfig config) {
    return nonNull(last(config, "checkout.defaultremote"), "origin");
  }

  /** Maps the name of each remote's HEAD to its target, even if the target has been pruned. */
  public static Map<String, String> remoteHeads(Refs refs) {
    Map<String, String> targets = new HashMap<>();
    for (Iterator<RefRecord> all = refs.store().scan(RefScan.of(RefNames.REMOTES));
        all.hasNext();
        refs.progress().step()) {
      RefRecord ref = all.next();
      String target = ref.target();
      if (target != null && ref.name().endsWith("/HEAD")) {
        targets.put(ref.name(), target);
      }
    }
    return targets;
  }

  private static @Nullable String targetOfOnlyRemoteHead(Refs refs) {
    List<String> targets =
        remoteHeads(refs).keySet().stream()
            .map(head -> targetOf(refs, head))
            .filter(Objects::nonNull)
            .toList();
    return targets.size() == 1 ? targets.get(0) : null;
  }

  private static @Nullable String targetOf(Refs refs, String symbolicRef) {
    RefRecord ref = refs.find(symbolicRef);
    return ref == null ? null : ref.target();
  }

  private static List<String> nonNull(@Nullable String... values) {
    return Arrays.stream(values).filter(Objects::nonNull).toList();
  }

  private static @Nullable String last(GitConfig config, String key) {
    Setting setting = config.last(key);
    return setting == null ? null : setting.value();
  }
}
