package io.reffilter.examples.bench;

import com.google.common.collect.Lists;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;

/**
 * Prints the table of a host's everyday calls, on a {@link RefFilter} and a JGit repository that
 * both stay open.
 */
public final class BesideJGit {
  private final Turns turns = new Turns();
  private final RefFilter refs;
  private final Repository jgit;
  private final RefDatabase database;

  private BesideJGit(RefFilter refs, Repository jgit) {
    this.refs = refs;
    this.jgit = jgit;
    database = jgit.getRefDatabase();
  }

  public static void main(String[] args) throws Exception {
    Path directory = Repositories.mirror();

    try (Repository jgit = PlainJGit.open(directory);
        RefFilter refs = RefFilter.of(jgit)) {
      BesideJGit table = new BesideJGit(refs, jgit);
      table.addLookups();
      table.addListings();
      table.addHistory();
      table.measure();
    } finally {
      Repositories.delete(directory);
    }
  }

  private void addLookups() throws Exception {
    String branch = jgit.getFullBranch();
    ObjectId commit = jgit.resolve("HEAD~30");
    turns.add(
        "one ref",
        () -> refs.find(branch).orElseThrow().objectId(),
        () -> database.exactRef(branch).getObjectId());
    turns.add(
        "the current branch",
        () -> refs.view().currentBranch().orElseThrow().toString(),
        jgit::getBranch);
    turns.add(
        "resolving `HEAD~30`", () -> refs.view().resolve("HEAD~30"), () -> jgit.resolve("HEAD~30"));
    turns.add(
        "one commit's subject",
        () -> refs.commit(GitId.of(commit)).text(Fields.subject()),
        () -> jgit.parseCommit(commit).getShortMessage());
  }

  private void addListings() throws Exception {
    ObjectId tip = jgit.resolve("HEAD");
    turns.add(
        "the names of the branches",
        () -> refs.query().branches().list().names(),
        () -> namesOf(database.getRefsByPrefix("refs/heads/")));
    turns.add(
        "all names",
        () -> refs.query().list().names(),
        () -> namesOf(database.getRefsByPrefix("refs/")));
    turns.add(
        "all refs as JGit's `Ref`",
        () -> idsOf(refs.query().list().stream().map(RefItem::toRef).toList()),
        () -> idsOf(database.getRefsByPrefix("refs/")));
    turns.add(
        "the peeled ids of the tags",
        () ->
            refs.query().tags().list().stream()
                .map(tag -> tag.require(Fields.id().ofTarget()).toObjectId())
                .toList(),
        this::peeledTags);
    turns.add(
        "the refs at a commit",
        () -> Set.copyOf(refs.query().pointingAt(List.of(GitId.of(tip))).list().names()),
        () ->
            Set.copyOf(
                namesOf(
                    database.getTipsWithSha1(tip).stream()
                        .filter(ref -> ref.getName().startsWith("refs/"))
                        .toList())));
  }

  private static List<String> namesOf(List<Ref> found) {
    return List.copyOf(Lists.transform(found, Ref::getName));
  }

  private static List<ObjectId> idsOf(List<Ref> found) {
    return List.copyOf(Lists.transform(found, Ref::getObjectId));
  }

  private List<ObjectId> peeledTags() throws IOException {
    List<ObjectId> targets = new ArrayList<>();
    for (Ref tag : database.getRefsByPrefix("refs/tags/")) {
      ObjectId peeled = database.peel(tag).getPeeledObjectId();
      targets.add(peeled != null ? peeled : tag.getObjectId());
    }
    return targets;
  }

  private void addHistory() throws Exception {
    ObjectId tip = jgit.resolve("HEAD");
    ObjectId base = jgit.resolve("HEAD~30");
    turns.add(
        "whether `HEAD~30` is an ancestor",
        () -> refs.isAncestor(GitId.of(base), GitId.of(tip)),
        () -> {
          try (RevWalk walk = new RevWalk(jgit)) {
            return walk.isMergedInto(walk.parseCommit(base), walk.parseCommit(tip));
          }
        });
    turns.add(
        "the commits since `HEAD~30`",
        () -> refs.aheadBehind(GitId.of(tip), GitId.of(base)).ahead(),
        () -> {
          try (RevWalk walk = new RevWalk(jgit)) {
            return RevWalkUtils.count(walk, walk.parseCommit(tip), walk.parseCommit(base));
          }
        });
  }

  private void measure() throws Exception {

    System.out.println("| call | ours | JGit |\n| --- | ---: | ---: |");
    turns
        .measure()
        .forEach(
            (name, millis) ->
                System.out.printf("| %s | %.3f | %.3f |%n", name, millis.get(0), millis.get(1)));
  }
}
