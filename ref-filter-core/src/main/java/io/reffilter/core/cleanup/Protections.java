package io.reffilter.core.cleanup;

import io.reffilter.core.config.GitConfig;
import io.reffilter.core.refs.RefNames;
import io.reffilter.core.refs.RefPatterns;
import io.reffilter.core.text.Raw;
import io.reffilter.core.text.RawText;
import io.reffilter.core.values.CleanUpPolicy;
import io.reffilter.core.work.Progress;
import java.util.List;
import java.util.Optional;

/** The branches that a policy and the repository's settings protect by name. */
final class Protections {
  private static final List<String> DEFAULT_GLOBS =
      List.of(
          "main",
          "master",
          "trunk",
          "develop",
          "dev",
          "staging",
          "stable",
          "production",
          "release/**");

  private final GitConfig config;
  private final RefPatterns globs;

  Protections(CleanUpPolicy policy, GitConfig config, Progress progress) {
    this.config = config;
    List<@Raw String> all = config.getAll("reffilter.protect");
    policy.protectedGlobs().forEach(glob -> all.add(RawText.encode(glob)));
    if (policy.defaultProtections()) {
      all.addAll(DEFAULT_GLOBS);
      Optional.ofNullable(config.get("init.defaultbranch")).ifPresent(all::add);
    }
    // Globs match short names. Accept full names too, or such a branch would be left unprotected.
    for (@Raw String glob : List.copyOf(all)) {
      all.add(RawText.withoutPrefix(glob, RefNames.BRANCHES));
    }
    globs = RefPatterns.ofShortNames(all, false, progress);
  }

  boolean cover(@Raw String branch) {
    return globs.matches(branch)
        || !config.getBoolean("branch." + RefNames.withoutKind(branch) + ".deletemerged", true);
  }
}
