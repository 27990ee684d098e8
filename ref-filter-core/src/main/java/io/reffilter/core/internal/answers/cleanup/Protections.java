package io.reffilter.core.internal.answers.cleanup;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.RefPatterns;
import io.reffilter.core.values.CleanUpPolicy;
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
