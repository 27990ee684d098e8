package io.reffilter.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitId;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;

/**
 * Prints the table of a host's everyday calls, on a {@link RefFilter} and a JGit repository that
 * both stay open. The two sides take turns, so that a slow minute of the machine hits both.
 */
public final class BesideJGit {
  private static final Duration TURN = Duration.ofMillis(400);
  private static final int WARM_UP_ROUNDS = 3;
  private static final int MEASURED_ROUNDS = 3;

  /** JGit reads a file again for as long as it is younger than this. */
  private static final Duration FILES_SETTLE = Duration.ofSeconds(3);

  /** One way to make a call, and the milliseconds that it took each time. */
  private record Side(Callable<?> call, List<Double> times) {
    void takeTurn(boolean measured) throws Exception {
      long end = System.nanoTime() + TURN.toNanos();
      for (long start = System.nanoTime(), now; start < end; start = now) {
        call.call();
        now = System.nanoTime();
        if (measured) {
          times.add((now - start) / 1e6);
        }
      }
    }
  }

  private final Map<String, List<Side>> sidesByCall = new LinkedHashMap<>();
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
    Thread.sleep(FILES_SETTLE.toMillis());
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

  private void add(String name, Callable<?> ours, Callable<?> theirs) throws Exception {
    assertThat(ours.call()).as(name).isEqualTo(theirs.call());
    sidesByCall.put(
        name, List.of(new Side(ours, new ArrayList<>()), new Side(theirs, new ArrayList<>())));
  }

  private void addLookups() throws Exception {
    String branch = jgit.getFullBranch();
    ObjectId commit = jgit.resolve("HEAD~30");
    add(
        "one ref",
        () -> refs.find(branch).orElseThrow().objectId(),
        () -> database.exactRef(branch).getObjectId());
    add(
        "the current branch",
        () -> refs.view().currentBranch().orElseThrow().toString(),
        jgit::getBranch);
    add("resolving `HEAD~30`", () -> refs.view().resolve("HEAD~30"), () -> jgit.resolve("HEAD~30"));
    add(
        "one commit's subject",
        () -> refs.commit(GitId.of(commit)).text(Fields.subject()),
        () -> jgit.parseCommit(commit).getShortMessage());
  }

  private void addListings() throws Exception {
    ObjectId tip = jgit.resolve("HEAD");
    add(
        "the names of the branches",
        () -> refs.query().branches().list().names(),
        () -> namesOf(database.getRefsByPrefix("refs/heads/")));
    add(
        "all names",
        () -> refs.query().list().names(),
        () -> namesOf(database.getRefsByPrefix("refs/")));
    add(
        "all refs as JGit's `Ref`",
        () -> idsOf(refs.query().list().stream().map(RefItem::toRef).toList()),
        () -> idsOf(database.getRefsByPrefix("refs/")));
    add(
        "the peeled ids of the tags",
        () ->
            refs.query().tags().list().stream()
                .map(tag -> tag.require(Fields.id().ofTarget()).toObjectId())
                .toList(),
        this::peeledTags);
    add(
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
    add(
        "whether `HEAD~30` is an ancestor",
        () -> refs.isAncestor(GitId.of(base), GitId.of(tip)),
        () -> {
          try (RevWalk walk = new RevWalk(jgit)) {
            return walk.isMergedInto(walk.parseCommit(base), walk.parseCommit(tip));
          }
        });
    add(
        "the commits since `HEAD~30`",
        () -> refs.aheadBehind(GitId.of(tip), GitId.of(base)).ahead(),
        () -> {
          try (RevWalk walk = new RevWalk(jgit)) {
            return RevWalkUtils.count(walk, walk.parseCommit(tip), walk.parseCommit(base));
          }
        });
  }

  private void measure() throws Exception {
    for (int round = -WARM_UP_ROUNDS; round < MEASURED_ROUNDS; round++) {
      for (List<Side> sides : sidesByCall.values()) {
        for (Side side : sides) {
          side.takeTurn(round >= 0);
        }
      }
    }
    System.out.println("| call | ours | JGit |\n| --- | ---: | ---: |");
    sidesByCall.forEach(
        (name, sides) ->
            System.out.printf(
                "| %s | %.3f | %.3f |%n",
                name,
                Quantiles.median().compute(sides.get(0).times()),
                Quantiles.median().compute(sides.get(1).times())));
  }
}
