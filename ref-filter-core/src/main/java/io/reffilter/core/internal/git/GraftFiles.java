package io.reffilter.core.internal.git;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.ids.Ids;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads {@code info/grafts} and {@code shallow}. Each line has a commit, and then any parents. */
public record GraftFiles(
    Path commonDir,
    ObjectFormat format,
    Environment environment,
    Progress progress,
    Warnings warnings) {
  public Map<GitId, List<GitId>> grafts() {
    return read(environment.path("GIT_GRAFT_FILE", commonDir.resolve("info/grafts")));
  }

  public Set<GitId> shallowCommits() {
    return read(shallowFile()).keySet();
  }

  public Path shallowFile() {
    return environment.path("GIT_SHALLOW_FILE", commonDir.resolve("shallow"));
  }

  private Map<GitId, List<GitId>> read(Path file) {
    Map<GitId, List<GitId>> grafts = new HashMap<>();
    for (String line : FileReads.lines(file)) {
      progress.step();
      List<String> words = Splitter.on(CharMatcher.anyOf(" \t")).splitToList(line);
      if (words.stream().allMatch(word -> Ids.tryParse(format, word) != null)) {
        grafts.putIfAbsent(
            GitId.parse(words.get(0)), words.stream().skip(1).map(GitId::parse).toList());
      } else if (!line.startsWith("#")) {
        String what = "a line of " + file + " that is no list of object ids";
        warnings.add(file.toString(), "ignoring " + what + ": " + RawText.decode(line));
      }
    }
    return grafts;
  }
}
