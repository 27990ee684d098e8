package io.reffilter.examples.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.BranchTrackingStatus;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;

/** The code that people write today, with JGit's commit-graph switched on. */
final class PlainJGit {
  private PlainJGit() {}

  /** Lists branches, for the cold start. */
  public static void main(String[] args) throws IOException {
    try (Repository repository = open(Path.of(args[0]))) {
      System.out.print(names(repository, "refs/heads/"));
    }
  }

  static Repository open(Path gitDir) throws IOException {
    Repository repository = new FileRepositoryBuilder().setGitDir(gitDir.toFile()).build();
    repository.getConfig().setBoolean("core", null, "commitGraph", true);
    return repository;
  }

  static String names(Repository repository, String prefix) throws IOException {
    return repository.getRefDatabase().getRefsByPrefix(prefix).stream()
        .map(ref -> ref.getName() + "\n")
        .collect(Collectors.joining());
  }

  /** The newest refs under a prefix, with subject, tracking, and counts against HEAD. */
  static String page(Repository repository, String prefix, int size) throws IOException {
    StringBuilder text = new StringBuilder();
    try (RevWalk walk = new RevWalk(repository)) {
      List<Map.Entry<Ref, RevCommit>> tips = new ArrayList<>();
      for (Ref ref : repository.getRefDatabase().getRefsByPrefix(prefix)) {
        tips.add(Map.entry(ref, walk.parseCommit(ref.getObjectId())));
      }
      tips.sort(Comparator.comparingInt(tip -> -tip.getValue().getCommitTime()));
      RevCommit head = walk.parseCommit(repository.resolve(Constants.HEAD));
      for (Map.Entry<Ref, RevCommit> tip : tips.subList(0, Math.min(size, tips.size()))) {
        walk.parseBody(tip.getValue());
        text.append(tip.getKey().getName()).append(' ').append(tip.getValue().getShortMessage());
        BranchTrackingStatus tracking = BranchTrackingStatus.of(repository, tip.getKey().getName());
        text.append(
                tracking == null
                    ? ""
                    : " " + tracking.getAheadCount() + " " + tracking.getBehindCount())
            .append(' ')
            .append(RevWalkUtils.count(walk, tip.getValue(), head))
            .append(' ')
            .append(RevWalkUtils.count(walk, head, tip.getValue()))
            .append('\n');
      }
    }
    return text.toString();
  }
}
