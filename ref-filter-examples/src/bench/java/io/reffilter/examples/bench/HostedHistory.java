package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.internal.storage.dfs.DfsGarbageCollector;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.internal.storage.reftable.ReftableConfig;
import org.eclipse.jgit.lib.BatchRefUpdate;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TagBuilder;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevTag;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.transport.ReceiveCommand;

/**
 * Copies a repository's history into the storage of a code host, and collects it there with JGit,
 * which writes bitmaps and no commit-graph. The copies have empty trees, so the source may lack
 * files.
 */
final class HostedHistory {
  private HostedHistory() {}

  /** A subclass of JGit's file repository, as Gerrit has one. */
  static FileRepository onDisk(Repository source, Path directory) throws Exception {
    FileRepository host = new FileRepository(directory.toFile()) {};
    host.create(/* bare= */ true);
    copy(source, host, host.getObjectDatabase().newPackInserter());
    Git.wrap(host).gc().call();
    return host;
  }

  static Repository inDfs(Repository source) throws IOException {
    InMemoryRepository host = new InMemoryRepository(new DfsRepositoryDescription("host"));
    copy(source, host, host.newObjectInserter());
    DfsGarbageCollector collector = new DfsGarbageCollector(host);
    collector.setReftableConfig(new ReftableConfig()).pack(NullProgressMonitor.INSTANCE);
    return host;
  }

  private static void copy(Repository source, Repository host, ObjectInserter inserter)
      throws IOException {
    BatchRefUpdate refs = host.getRefDatabase().newBatchUpdate();
    try (inserter;
        RevWalk walk = new RevWalk(source)) {
      Map<String, RevObject> tips = new TreeMap<>();
      for (Ref ref : source.getRefDatabase().getRefsByPrefix(Constants.R_REFS)) {
        RevObject object = walk.parseAny(ref.getObjectId());
        if (walk.peel(object) instanceof RevCommit commit) {
          tips.put(ref.getName(), object);
          walk.markStart(commit);
        }
      }
      Map<ObjectId, ObjectId> copies = copyCommits(walk, inserter);
      for (Map.Entry<String, RevObject> tip : tips.entrySet()) {
        ObjectId copy = copies.get(walk.peel(tip.getValue()));
        if (tip.getValue() instanceof RevTag original) {
          TagBuilder tag = new TagBuilder();
          tag.setObjectId(copy, Constants.OBJ_COMMIT);
          tag.setTag(original.getTagName());
          tag.setTagger(original.getTaggerIdent());
          copy = inserter.insert(tag);
        }
        refs.addCommand(new ReceiveCommand(ObjectId.zeroId(), copy, tip.getKey()));
      }
      inserter.flush();
    }
    try (RevWalk walk = new RevWalk(host)) {
      refs.execute(walk, NullProgressMonitor.INSTANCE);
    }
    assertThat(refs.getCommands())
        .allMatch(command -> command.getResult() == ReceiveCommand.Result.OK);
    host.updateRef(Constants.HEAD).link(source.getFullBranch());
  }

  private static Map<ObjectId, ObjectId> copyCommits(RevWalk walk, ObjectInserter inserter)
      throws IOException {
    walk.sort(RevSort.TOPO);
    walk.sort(RevSort.REVERSE, true);
    ObjectId emptyTree = inserter.insert(new TreeFormatter());
    Map<ObjectId, ObjectId> copies = new HashMap<>();
    for (RevCommit original : walk) {
      CommitBuilder copy = new CommitBuilder();
      copy.setTreeId(emptyTree);
      copy.setParentIds(Stream.of(original.getParents()).map(copies::get).toList());
      copy.setAuthor(original.getCommitterIdent());
      copy.setCommitter(original.getCommitterIdent());
      copy.setMessage(original.name());
      copies.put(original, inserter.insert(copy));
    }
    return copies;
  }
}
