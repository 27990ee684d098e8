package io.reffilter.core.internal.git.tracking;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.Refs;
import io.reffilter.core.internal.git.refs.ShortNames;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which settings belong to a hidden ref, or name one. */
public record RestrictedConfig(GitConfig all, Refs refs, @Nullable Path commonDir) {
  private static final Pattern OF_BRANCH = Pattern.compile("(?s)branch\\.(.*)\\.([^.]*)");
  private static final Pattern FULL_NAME = Pattern.compile("refs/[^\\s:]+");

  /** A hidden branch has no settings, and a branch whose upstream is hidden has no upstream. */
  public GitConfig withoutSettingsOfHiddenRefs() {
    ShortNames names = new ShortNames(refs, all.getBoolean("core.warnambiguousrefs", true));
    Remotes remotes = new Remotes(all, names, commonDir, name -> true);
    return all.keeping(setting -> !belongsToHiddenRef(setting, remotes));
  }

  private boolean belongsToHiddenRef(Setting setting, Remotes remotes) {
    Matcher key = OF_BRANCH.matcher(setting.key());
    if (!key.matches()) {
      // An onbranch condition is a glob that may reveal a hidden branch's name, so all are hidden.
      return setting.key().startsWith("includeif.onbranch:");
    }
    String branch = RefNames.BRANCHES + key.group(1);
    if (refs.store().hides(branch)) {
      return true;
    }
    Predicate<Setting> isHiddenUpstream = merge -> isHiddenUpstream(remotes, branch, merge.value());
    List<Setting> merges = all.settings("branch." + key.group(1) + ".merge");
    return switch (key.group(2)) {
      case "merge" -> isHiddenUpstream.test(setting);
      case "remote" -> !merges.isEmpty() && merges.stream().allMatch(isHiddenUpstream);
      default -> false;
    };
  }

  private boolean isHiddenUpstream(Remotes remotes, String branch, @Nullable String merge) {
    if (merge == null) {
      return false;
    }
    String upstream = requireNonNullElse(remotes.localRefFor(branch, merge), merge);
    // A short name that means no visible ref may mean a hidden one.
    return !upstream.startsWith(RefNames.REFS) || refs.store().hides(upstream);
  }

  /** Whether the value has the full name of a hidden ref in it, as a refspec may. */
  public boolean namesHiddenRef(Setting setting) {
    return !setting.key().matches("(?s)branch\\..*\\.merge")
        && FULL_NAME
            .matcher(requireNonNullElse(setting.value(), ""))
            .results()
            .anyMatch(name -> refs.store().hides(name.group()));
  }
}
