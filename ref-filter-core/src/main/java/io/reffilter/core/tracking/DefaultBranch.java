package io.reffilter.core.tracking;

import io.reffilter.core.config.GitConfig;
import io.reffilter.core.config.Setting;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefRecord;
import io.reffilter.core.refs.Refs;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the branch that work is meant to land in. */
public final class DefaultBranch {
  private DefaultBranch() {}

  /** The full raw name of a ref that exists, or null. */
  public static @Nullable String find(Refs refs, GitConfig config, boolean bare) {
    List<String> candidates = new ArrayList<>();
    if (bare) {
      candidates.add(RefNames.HEAD);
    }
    Stream.of(last(config, "checkout.defaultremote"), "origin")
        .filter(Objects::nonNull)
        .forEach(remote -> candidates.add(RefNames.REMOTES + remote + "/HEAD"));
    String found = firstTarget(refs, candidates);
    return found != null ? found : onlyRemoteHeadOrLocal(refs, config);
  }

  private static @Nullable String onlyRemoteHeadOrLocal(Refs refs, GitConfig config) {
    List<String> heads = new ArrayList<>();
    refs.scan(RefNames.REMOTES, "", name -> name.endsWith("/HEAD"))
        .forEachRemaining(ref -> heads.add(ref.name()));
    String found = heads.size() == 1 ? firstTarget(refs, heads) : null;
    return found != null
        ? found
        : Stream.of(last(config, "init.defaultbranch"), "main", "master")
            .filter(Objects::nonNull)
            .map(name -> RefNames.BRANCHES + name)
            .filter(name -> refs.find(name) != null)
            .findFirst()
            .orElse(null);
  }

  private static @Nullable String firstTarget(Refs refs, List<String> symbolicRefs) {
    for (String name : symbolicRefs) {
      RefRecord ref = refs.find(name);
      if (ref != null && ref.target() != null) {
        return ref.target();
      }
    }
    return null;
  }

  private static @Nullable String last(GitConfig config, String key) {
    List<Setting> settings = config.settings(key);
    return settings.isEmpty() ? null : settings.get(settings.size() - 1).value();
  }
}
