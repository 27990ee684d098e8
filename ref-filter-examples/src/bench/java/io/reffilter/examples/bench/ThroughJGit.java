package io.reffilter.examples.bench;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.reffilter.core.Fields;
import io.reffilter.core.RefFilter;
import io.reffilter.core.values.AheadBehind;
import io.reffilter.core.values.DescribeOptions;
import io.reffilter.core.values.GitId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.internal.storage.dfs.DfsBlockCache;
import org.eclipse.jgit.internal.storage.dfs.DfsBlockCacheConfig;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefDatabase;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.BitmapWalker;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;
import org.eclipse.jgit.storage.file.WindowCacheConfig;

/**
 * Prints the table of a code host's requests, each beside the quickest JGit code that we know for
 * it. {@code bench.repo} needs review refs under {@code refs/changes/}.
 */
public final class ThroughJGit {
  private static final String REVIEWS = "refs/changes/";
  private static final int PAGE = 20;

  /** A request that is written with this library. */
  private interface WithFilter {
    Object answer(RefFilter refs);
  }

  /** The same request in plain JGit. */
  private interface WithWalk {
    Object answer(RevWalk walk) throws Exception;
  }

  private final Turns turns = new Turns();
  private final Repository host;
  private final RefDatabase database;
  private final RefFilter kept;
  private final ObjectId head;
  private final ObjectId review;

  private ThroughJGit(Repository host, RefFilter kept, RefFilter other) throws IOException {
    this.host = host;
    this.kept = kept;
    database = host.getRefDatabase();
    head = host.resolve("HEAD");
    // Another instance finds it, so that the kept one has not read all history beforehand.
    review =
        other.query().startingWith(REVIEWS).notMergedInto("HEAD").limit(1).list().get(0).objectId();
  }

  public static void main(String[] args) throws Exception {
    WindowCacheConfig cache = new WindowCacheConfig();
    cache.setPackedGitLimit(512 << 20);
    cache.install();
    DfsBlockCache.reconfigure(new DfsBlockCacheConfig().setBlockLimit(512 << 20));
    Path directory = Files.createTempDirectory(Files.createDirectories(Repositories.HOME), "host");
    Map<String, String> rows = new LinkedHashMap<>();
    try (Repository source = PlainJGit.open(Repositories.source())) {
      try (FileRepository files = HostedHistory.onDisk(source, directory)) {
        addColumns(files, rows);
        files.convertRefStorage("reftable", false, false);
        addColumns(files, rows);
      }
      try (Repository dfs = HostedHistory.inDfs(source)) {
        addColumns(dfs, rows);
      }
    } finally {
      Repositories.delete(directory);
    }
    System.out.println(
        "| request | packed refs: JGit | ours | reftable: JGit | ours | DFS: JGit | ours |");
    System.out.println("| ---" + " | ---:".repeat(6) + " |");
    rows.forEach((request, cells) -> System.out.println("| " + request + " |" + cells));
  }

  private static void addColumns(Repository host, Map<String, String> rows) throws Exception {
    try (RefFilter kept = RefFilter.of(host);
        RefFilter other = RefFilter.of(host)) {
      ThroughJGit table = new ThroughJGit(host, kept, other);
      table.addListings();
      table.addHistory();
      table
          .turns
          .measure()
          .forEach(
              (request, millis) ->
                  rows.merge(
                      request,
                      " %.2f | %.2f / %.2f |".formatted(millis.toArray()),
                      String::concat));
    }
  }

  private void add(String request, WithFilter ours, WithWalk theirs) throws Exception {
    turns.add(
        request,
        () -> {
          try (RevWalk walk = new RevWalk(host)) {
            walk.setRetainBody(false);
            return theirs.answer(walk);
          }
        },
        () -> {
          try (RefFilter fresh = RefFilter.of(host)) {
            return ours.answer(fresh);
          }
        },
        () -> ours.answer(kept));
  }

  private static List<String> namesOf(Collection<Ref> refs) {
    return refs.stream().map(Ref::getName).filter(name -> !name.equals("HEAD")).sorted().toList();
  }

  private void addListings() throws Exception {
    add(
        "the refs at a commit",
        refs -> refs.query().pointingAt(List.of(GitId.of(review))).list().names(),
        walk -> namesOf(database.getTipsWithSha1(review)));
    add(
        "all refs but the reviews",
        refs -> refs.query().excluding(REVIEWS).list().names(),
        walk -> namesOf(database.getRefsByPrefixWithExclusions("", Set.of(REVIEWS))));
    add(
        "a first page of reviews",
        refs -> refs.query().startingWith(REVIEWS).firstPage(PAGE).refs().names(),
        walk -> namesOf(database.getRefsByPrefix(REVIEWS).subList(0, PAGE)));
    add(
        "all refs as `Ref`",
        refs -> refs.query().list().stream().map(ref -> ref.toRef().getObjectId()).toList(),
        walk -> database.getRefsByPrefix("refs/").stream().map(Ref::getObjectId).toList());
  }

  private void addHistory() throws Exception {
    ObjectId recent = host.resolve("HEAD~20");
    ObjectId old = host.resolve("HEAD~1500");
    add(
        "a visible ref reaches a recent commit",
        refs -> refs.restrictedTo(name -> true).query().anyContains(GitId.of(recent)),
        walk -> reaches(walk, List.of(database.exactRef("HEAD")), recent));
    add(
        "a branch or tag reaches a review",
        refs -> refs.query().branches().tags().anyContains(GitId.of(review)),
        walk -> reaches(walk, published(), review));
    add(
        "an old commit is an ancestor",
        refs -> refs.isAncestor(GitId.of(old), GitId.of(head)),
        walk -> reaches(walk, List.of(database.exactRef("HEAD")), old));
    add(
        "the number of commits",
        refs -> refs.commit(GitId.of(head)).require(Fields.commitCount()),
        this::countCommits);
    add(
        "the branches and tags with a commit",
        refs -> refs.query().branches().tags().containing(List.of(GitId.of(recent))).list().names(),
        walk -> namesOf(walk.getMergedInto(walk.parseCommit(recent), published())));
    add(
        "20 branches, ahead and behind",
        refs ->
            refs.query().branches().limit(PAGE).stream()
                .map(ref -> ref.require(Fields.aheadBehind(head.name())))
                .toList(),
        this::countBranches);
    add(
        "`describe`",
        refs ->
            refs.commit(GitId.of(recent))
                .text(Fields.describe(DescribeOptions.defaults().withDigits(0))),
        walk -> Git.wrap(host).describe().setTarget(recent).setAbbrev(0).call());
  }

  private List<Ref> published() throws IOException {
    return Lists.newArrayList(
        Iterables.concat(
            database.getRefsByPrefix("refs/heads/"), database.getRefsByPrefix("refs/tags/")));
  }

  private static boolean reaches(RevWalk walk, List<Ref> refs, ObjectId commit) throws IOException {
    List<RevCommit> tips = new ArrayList<>();
    for (Ref ref : refs) {
      tips.add(walk.parseCommit(requireNonNullElse(ref.getPeeledObjectId(), ref.getObjectId())));
    }
    return walk.getObjectReader()
        .createReachabilityChecker(walk)
        .areAllReachable(List.of(walk.parseCommit(commit)), tips.stream())
        .isEmpty();
  }

  private int countCommits(RevWalk walk) throws IOException {
    BitmapWalker bitmaps =
        new BitmapWalker(
            walk.toObjectWalkWithSameObjects(), walk.getObjectReader().getBitmapIndex(), null);
    return Iterables.size(
        Iterables.filter(
            bitmaps.findObjects(List.of(head), null, false),
            object -> object.getType() == Constants.OBJ_COMMIT));
  }

  private List<AheadBehind> countBranches(RevWalk walk) throws IOException {
    List<AheadBehind> counts = new ArrayList<>();
    RevCommit base = walk.parseCommit(head);
    for (Ref branch : Iterables.limit(database.getRefsByPrefix("refs/heads/"), PAGE)) {
      RevCommit tip = walk.parseCommit(branch.getObjectId());
      counts.add(
          new AheadBehind(
              RevWalkUtils.count(walk, tip, base), RevWalkUtils.count(walk, base, tip)));
    }
    return counts;
  }
}
