package io.reffilter.core.internal.answers.landing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.reffilter.core.internal.answers.landing.Candidates.Candidate;
import io.reffilter.core.internal.answers.landing.FileMerges.Question;
import io.reffilter.core.internal.git.objects.TreeEntry;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tests one change against a series of the base's commits, to find one that applied it. */
final class ChangeMatcher {
  private final Map<String, Trees.Edit> change;
  private final Trees trees;
  private final FileMerges merges;

  /** The path that ruled out the last commit, and is likely to rule out the next. */
  private @Nullable String obstacle;

  ChangeMatcher(Map<String, Trees.Edit> change, Trees trees, FileMerges merges) {
    this.change = change;
    this.trees = trees;
    this.merges = merges;
  }

  /** Whether the change, merged onto the commit's parent, gives the commit's tree. */
  boolean wasAppliedAs(Candidate commit) {
    if (obstacle != null
        && !merges.gives(
            question(
                obstacle,
                new Trees.Edit(
                    trees.find(commit.parentTree(), obstacle),
                    trees.find(commit.tree(), obstacle))))) {
      return false;
    }
    Map<String, Trees.Edit> applied = trees.diff(commit.parentTree(), commit.tree());
    if (!change.keySet().containsAll(applied.keySet())) {
      return false;
    }
    Map<String, Question> questions = new LinkedHashMap<>();
    // Paths that the commit does not change are tried first. If one of them rules this commit out,
    // it will rule out most others too.
    for (String path :
        Sets.union(Sets.difference(change.keySet(), applied.keySet()), applied.keySet())) {
      Trees.Edit done = applied.get(path);
      if (done == null) {
        TreeEntry untouched = trees.find(commit.tree(), path);
        done = new Trees.Edit(untouched, untouched);
      }
      Question question = question(path, done);
      if (FileMerges.isRuledOut(question)) {
        obstacle = path;
        return false;
      }
      questions.put(path, question);
    }
    for (Map.Entry<String, Question> asked : questions.entrySet()) {
      if (!merges.gives(asked.getValue())) {
        obstacle = asked.getKey();
        return false;
      }
    }
    return true;
  }

  private Question question(String path, Trees.Edit applied) {
    return new Question(requireNonNull(change.get(path)), applied);
  }
}
