package io.reffilter.core.internal.git.tracking;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.refs.RefNames;
import java.nio.file.Path;
import java.util.List;

/** The remotes that early gits kept in files under {@code remotes} and {@code branches}. */
final class LegacyRemotes {
  private LegacyRemotes() {}

  /** The refspecs for {@code direction}, which is {@code fetch} or {@code push}. */
  static List<String> refspecs(Path commonDir, String remote, String direction, GitConfig config) {
    if (remote.contains("/") || !RefNames.isValid(remote)) {
      return List.of();
    }
    boolean fetch = direction.equals("fetch");
    List<String> lines = linesOf(commonDir, "remotes/" + remote);
    if (!lines.isEmpty()) {
      String label = fetch ? "Pull:" : "Push:";
      return lines.stream()
          .filter(line -> line.startsWith(label))
          .map(line -> RawText.trim(line.substring(label.length())))
          .toList();
    }
    lines = linesOf(commonDir, "branches/" + remote);
    if (lines.isEmpty()) {
      return List.of();
    }
    int hash = lines.get(0).indexOf('#');
    String theirs =
        RefNames.BRANCHES
            + (hash >= 0
                ? lines.get(0).substring(hash + 1)
                : requireNonNullElse(config.get("init.defaultbranch"), "master"));
    return List.of(fetch ? theirs + ":" + RefNames.BRANCHES + remote : "HEAD:" + theirs);
  }

  private static List<String> linesOf(Path commonDir, String name) {
    Path file = RawPaths.tryResolve(commonDir, name);
    return file != null && FileReads.isRegularFile(file) ? FileReads.lines(file) : List.of();
  }
}
