package io.reffilter.core.internal.answers.cleanup;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.reffilter.fixtures.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A team whose history real git plays, and that knows which work it has finished. It shares no code
 * with the library. The clone {@code me} is the one to clean up; the maintainer works in {@code
 * hub}.
 *
 * <p>Each piece of work is a number. It adds a file and changes a line of its own in a shared one,
 * so that nothing conflicts, and yet landing it takes a merge of contents.
 */
final class SimulatedTeam {
  private static final int DAY = 86_400;
  private static final int MAX_WORK = 400;

  /** Each step, as often as its weight says. */
  private static final List<String> STEPS =
      Splitter.on(' ')
          .withKeyValueSeparator('=')
          .split(
              "branch=5 stack=4 commit=2 push=3 colleague=4 squash=8 rebase=3 merge=2 sync=1 experiment=1 revert=1 redo=3 "
                  + "backport=3 maintain=2 fixLine=1 pushRemote=1 withdraw=1 catchUp=3 review=1 fetch=5 pull=1 leave=4 sleep=1 rename=1 fork=1 worktree=1 unpublish=1")
          .entrySet()
          .stream()
          .flatMap(
              step ->
                  Collections.nCopies(Integer.parseInt(step.getValue()), step.getKey()).stream())
          .toList();

  /** A local branch of {@code me}, other than a trunk. */
  private static final class Topic {
    final String name;
    final Set<Integer> work = new TreeSet<>();
    final Set<Integer> pushed = new TreeSet<>();
    Set<Integer> lastLanded = Set.of();
    long createdAt;
    String upstreamTopic;
    String worktree;
    boolean isOnRemote;
    boolean hasMerges;
    boolean hasMoved;
    boolean hasUnpushedMerge;

    /** Its work repeats or undoes other work, so the maintainer leaves it alone. */
    boolean isIrregular;

    Topic(String name) {
      this.name = name;
    }

    /** The maintainer last took just this branch. */
    boolean wasTakenWhole() {
      return !work.isEmpty() && work.equals(lastLanded) && work.containsAll(pushed);
    }
  }

  private final Path root;
  private final Random random;
  private final Map<String, Topic> topics = new TreeMap<>();
  private final Set<Integer> finished = new HashSet<>();
  private final Set<Integer> fetched = new HashSet<>();
  private final Set<Integer> reverted = new HashSet<>();
  private final Map<String, Set<Integer>> squashes = new LinkedHashMap<>();
  private final Set<String> trunks =
      new HashSet<>(Set.of("master", "release/1", "dev", "staging", "alias"));
  private final Set<String> holdingOnlyCopy = new HashSet<>();
  private final boolean isBare;
  private String trunk = "master";
  private String current = "master";
  private String teamRemote = "origin";
  private String pushTarget = "server";
  private boolean remoteHeadIsRight = true;
  private boolean trunkTracksReview;
  private long now = 1_700_000_000;
  private int workCount;
  private int topicCount;

  /** With {@code isBare}, {@code me} is a worktree of a bare clone, whose trunk has no upstream. */
  SimulatedTeam(Path root, long seed, String objectFormat, boolean isBare) throws IOException {
    this.isBare = isBare;
    this.root = root;
    random = new Random(seed);
    git(".", "init -q --template= -b master --object-format=" + objectFormat + " hub");
    Files.write(
        root.resolve("hub/shared"),
        IntStream.range(0, 3 * MAX_WORK).mapToObj(i -> "line " + i).toList());
    git(
        "hub",
        "add .",
        "commit -qm start",
        "branch release/1",
        "clone -q --template= --bare . ../server",
        "remote add origin ../server");
    if (isBare) {
      git(".", "clone -q --template= --bare server me.git");
      git(
          "me.git",
          "config remote.origin.fetch +refs/heads/*:refs/remotes/origin/*",
          "config core.logAllRefUpdates true",
          "fetch -q",
          "remote set-head origin master",
          "worktree add -q ../me master");
    } else {
      git(".", "clone -q --template= server me");
      git("me", "branch -q release/1 origin/release/1");
    }
    git("me", "branch dev", "branch staging", "symbolic-ref refs/heads/alias refs/heads/release/1");
    now += 2 * DAY;
  }

  Path clonePath() {
    return root.resolve("me");
  }

  Clock clock() {
    return Clock.fixed(Instant.ofEpochSecond(now), ZoneOffset.UTC);
  }

  /** Each command is split at its spaces, and takes a minute. Returns what the last one printed. */
  private String git(String directory, String... commands) {
    String out = "";
    for (String command : commands) {
      String date = (now += 60) + " +0000";
      out =
          Programs.run(
                  root.resolve(directory),
                  Map.of("GIT_AUTHOR_DATE", date, "GIT_COMMITTER_DATE", date),
                  "",
                  ("git -c gc.auto=0 -c maintenance.auto=false " + command).split(" ", -1))
              .outIf(0);
    }
    return out.strip();
  }

  /** Takes one random step, and returns its name. */
  String step() throws IOException {
    if (trunkTracksReview) {
      resetUpstreamOfTrunk();
    }
    while (true) {
      String step = pick(STEPS);
      if (takeAlone(step)) {
        return step;
      }
      List<Topic> inAnyOrder = new ArrayList<>(topics.values());
      Collections.shuffle(inAnyOrder, random);
      for (Topic topic : inAnyOrder) {
        if (takeOn(topic, step)) {
          return step;
        }
      }
    }
  }

  private <T> T pick(Collection<T> choices) {
    return Iterables.get(choices, random.nextInt(choices.size()));
  }

  private boolean takeAlone(String step) throws IOException {
    switch (step) {
      case "branch" -> {
        Topic topic =
            branch(pick(List.of("--no-track", "--track")) + " " + teamRemote + "/" + trunk);
        if (random.nextInt(4) > 0) {
          commit(topic);
          push(topic);
        }
      }
      case "fetch" -> fetch();
      case "pull" -> {
        fetch();
        git(checkOut(trunk), "merge -q --ff-only " + teamRemote + "/" + trunk);
      }
      case "leave" -> checkOut(trunk);
      case "sleep" -> now += random.nextInt(2 * DAY);
      case "rename" -> renameTrunk();
      case "maintain" -> maintain();
      case "fixLine", "pushRemote" -> fixForAnotherRemoteBranch(step.equals("pushRemote"));
      case "withdraw" -> withdrawHalf();
      case "review" -> {
        Topic topic = branch("--no-track " + teamRemote + "/" + trunk);
        commit(topic);
        git(
            checkOut(trunk),
            "push -q origin " + topic.name + ":review-" + topic.name,
            "branch -q -u origin/review-" + topic.name);
        trunkTracksReview = true;
      }
      case "fork" -> {
        return fork();
      }
      case "revert", "redo", "backport" -> {
        return !squashes.isEmpty() && reuseSquash(step, pick(squashes.keySet()));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean takeOn(Topic topic, String step) throws IOException {
    switch (step) {
      case "commit" -> commit(topic);
      case "push" -> {
        return push(topic);
      }
      case "catchUp" -> {
        if (!topic.isOnRemote
            || topic.hasUnpushedMerge
            || topic.isIrregular
            || !topic.pushed.containsAll(topic.work)
            || topic.work.equals(topic.pushed)) {
          return false;
        }
        git(checkOut(topic.name), "merge -q --ff-only origin/" + topic.name);
        topic.work.addAll(topic.pushed);
      }
      case "stack" -> {
        Topic child = branch("--track " + topic.name);
        child.upstreamTopic = topic.name;
        child.work.addAll(topic.work);
        child.hasMerges = topic.hasMerges;
        child.isIrregular = topic.isIrregular;
        commit(child);
      }
      case "experiment" -> {
        commit(topic);
        git(checkOut(topic.name), "revert --no-edit HEAD");
        topic.isIrregular = true;
      }
      case "sync" -> {
        if (topic.isIrregular || !Collections.disjoint(topic.work, reverted)) {
          return false;
        }
        fetch();
        git(checkOut(topic.name), "merge -q -m sync " + teamRemote + "/" + trunk);
        topic.hasMerges = true;
        topic.hasMoved = true;
        topic.hasUnpushedMerge = true;
      }
      case "worktree" -> {
        if (topic.worktree != null) {
          git("me", "worktree remove ../" + topic.worktree);
          topic.worktree = null;
        } else {
          topic.worktree = "tree-" + topic.name;
          git(checkOut(trunk), "worktree add -q ../" + topic.worktree + " " + topic.name);
        }
      }
      case "colleague", "unpublish", "squash", "rebase", "merge" -> {
        return topic.isOnRemote && !topic.isIrregular && takeOnRemote(topic, step);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean takeOnRemote(Topic topic, String step) throws IOException {
    String fetchProposed = "fetch -q ../" + pushTarget + " +" + topic.name + ":proposed";
    if (step.equals("colleague")) {
      git("hub", fetchProposed, "checkout -q proposed");
      topic.pushed.add(work("hub"));
      git("hub", "push -q ../" + pushTarget + " proposed:" + topic.name, "checkout -q " + trunk);
      fetch();
      return true;
    }
    if (step.equals("unpublish")) {
      git(pushTarget, "branch -q -D " + topic.name);
      topic.isOnRemote = false;
      topic.pushed.clear();
      fetch();
      return true;
    }
    if (finished.containsAll(topic.pushed) || !Collections.disjoint(topic.pushed, reverted)) {
      return false;
    }
    boolean allNew = Collections.disjoint(finished, topic.pushed);
    if (step.equals("squash")) {
      git("hub", fetchProposed, "merge -q --squash proposed", "commit -qm squash");
      if (allNew) {
        squashes.put(git("hub", "rev-parse HEAD"), Set.copyOf(topic.pushed));
      }
    } else if (step.equals("merge")) {
      git("hub", fetchProposed, "merge -q --no-ff -m merge proposed");
    } else if (allNew && !topic.hasMerges) {
      git("hub", fetchProposed, "cherry-pick HEAD..proposed");
    } else {
      return false;
    }
    git("hub", "push -q origin " + trunk);
    finished.addAll(topic.pushed);
    topic.lastLanded = Set.copyOf(topic.pushed);
    return true;
  }

  /**
   * Reverts a squash in the trunk, or makes its change again on a new branch, which is unfinished
   * work.
   */
  private boolean reuseSquash(String step, String squash) {
    boolean isReverted = reverted.containsAll(squashes.get(squash));
    if (step.equals("redo") != isReverted) {
      return false;
    }
    if (step.equals("revert")) {
      git("hub", "revert --no-edit " + squash, "push -q origin " + trunk);
      reverted.addAll(squashes.get(squash));
      return true;
    }
    fetch();
    Topic topic =
        branch(
            "--no-track "
                + (step.equals("backport")
                    ? "release/1"
                    : pick(List.of(squash + "~1", teamRemote + "/" + trunk))));
    git(checkOut(topic.name), "cherry-pick -x " + squash);
    topic.work.add(workCount++);
    topic.isIrregular = true;
    return true;
  }

  /** Fixes a maintenance branch. The trunk takes the fix, but nobody pushes it to its own line. */
  private void maintain() throws IOException {
    String line = trunks.size() + ".x";
    trunks.add(line);
    git(
        "me",
        "branch -q --no-track " + line + " " + teamRemote + "/" + trunk,
        "push -q -u origin " + line);
    work(checkOut(line));
    git("hub", "fetch -q ../me " + line, "cherry-pick -x FETCH_HEAD", "push -q origin " + trunk);
    fetch();
  }

  /**
   * The trunk takes a fix, but the line that its branch tracks, or the fork that it pushes to,
   * never gets it.
   */
  private void fixForAnotherRemoteBranch(boolean byPushRemote) throws IOException {
    String fix = "fix" + holdingOnlyCopy.size();
    holdingOnlyCopy.add(fix);
    git("me", "branch -q --track " + fix + " " + teamRemote + "/" + trunk);
    if (byPushRemote) {
      if (!Files.exists(root.resolve("own"))) {
        git(".", "clone -q --template= --bare --single-branch server own");
        git("me", "remote add own " + root.resolve("own"), "config remote.own.skipFetchAll true");
      }
      git("me", "config branch." + fix + ".pushRemote own", "push -q own " + fix);
    } else {
      git("me", "push -q -u origin " + fix + ":line-of-" + fix);
    }
    work(checkOut(fix));
    git("hub", "fetch -q ../me " + fix, "cherry-pick -x FETCH_HEAD", "push -q origin " + trunk);
    fetch();
  }

  /**
   * On the server, the maintainer takes half of a branch's work out again, and squashes the rest.
   */
  private void withdrawHalf() throws IOException {
    String name = "halved" + holdingOnlyCopy.size();
    holdingOnlyCopy.add(name);
    git("me", "branch -q --no-track " + name + " " + teamRemote + "/" + trunk);
    work(checkOut(name));
    work("me");
    git("me", "push -q -u origin " + name);
    git(
        "hub",
        "fetch -q ../" + pushTarget + " +" + name + ":proposed",
        "checkout -q proposed",
        "revert --no-edit HEAD",
        "push -q ../" + pushTarget + " proposed:" + name,
        "checkout -q " + trunk,
        "merge -q --squash proposed",
        "commit -qm squash",
        "push -q origin " + trunk);
    fetch();
    checkOut(trunk);
  }

  private void resetUpstreamOfTrunk() {
    git("me", "branch -q -u " + teamRemote + "/" + trunk + " " + trunk);
    if (isBare && remoteHeadIsRight) {
      git("me", "branch -q --unset-upstream " + trunk);
    }
    trunkTracksReview = false;
  }

  private Topic branch(String start) {
    Topic topic = new Topic("topic" + topicCount++);
    git("me", "branch -q " + topic.name + " " + start);
    topic.createdAt = now;
    topics.put(topic.name, topic);
    return topic;
  }

  /** Returns the directory in which the branch is now checked out. */
  private String checkOut(String branch) {
    Topic topic = topics.get(branch);
    if (topic != null && topic.worktree != null) {
      return topic.worktree;
    }
    if (!current.equals(branch)) {
      git("me", "checkout -q " + branch);
      current = branch;
    }
    return "me";
  }

  private void commit(Topic topic) throws IOException {
    topic.work.add(work(checkOut(topic.name)));
  }

  private int work(String directory) throws IOException {
    int number = workCount++;
    Path shared = root.resolve(directory).resolve("shared");
    Files.writeString(
        shared,
        Files.readString(shared).replace("line " + 3 * number + "\n", "work " + number + "\n"));
    Files.writeString(shared.resolveSibling("work" + number), "work " + number);
    git(directory, "add .", "commit -qm work" + number);
    return number;
  }

  private boolean push(Topic topic) {
    if (!topic.work.containsAll(topic.pushed)) {
      return false;
    }
    git("me", "push -q -u origin " + topic.name);
    topic.pushed.addAll(topic.work);
    topic.isOnRemote = true;
    topic.hasUnpushedMerge = false;
    topic.upstreamTopic = null;
    return true;
  }

  private void fetch() {
    git("me", "fetch -q --all --prune");
    fetched.addAll(finished);
  }

  /**
   * People forget {@code git remote set-head}, which only the usual names of a trunk can make up
   * for.
   */
  private void renameTrunk() {
    String name =
        pick(Sets.difference(ImmutableSet.of("master", "main", "develop", "line"), Set.of(trunk)));
    for (String repository : new LinkedHashSet<>(List.of("server", pushTarget, "hub", "me"))) {
      git(repository, "branch -m " + trunk + " " + name);
    }
    current = current.equals(trunk) ? name : current;
    trunk = name;
    trunks.add(name);
    git("me", "fetch -q --all");
    remoteHeadIsRight = !name.equals("main") || random.nextBoolean();
    if (remoteHeadIsRight) {
      git("me", "remote set-head origin " + name);
    }
    resetUpstreamOfTrunk();
  }

  /** From here on, {@code origin} is a fork whose trunk nobody updates. */
  private boolean fork() {
    if (isBare || !teamRemote.equals("origin")) {
      return false;
    }
    git(".", "clone -q --template= --bare server fork");
    git(
        "me",
        "remote set-url origin " + root.resolve("fork"),
        "remote add -f upstream " + root.resolve("server"));
    teamRemote = "upstream";
    pushTarget = "fork";
    resetUpstreamOfTrunk();
    return true;
  }

  /** Deletes branches, as the documented pipe does. */
  void prune(Collection<String> branches) {
    branches.forEach(branch -> git("me", "branch -q -D " + branch));
    topics.keySet().removeAll(branches);
  }

  /** The branches that are trunks, that are in use, or that hold or track unfinished work. */
  Set<String> mustStay() {
    Set<String> names = new TreeSet<>(Sets.union(trunks, holdingOnlyCopy));
    for (Topic topic : topics.values()) {
      boolean justCreated = topic.work.isEmpty() && !topic.hasMoved && now - topic.createdAt < DAY;
      if (isInUse(topic)
          || justCreated
          || !finished.containsAll(Sets.union(topic.work, topic.pushed))) {
        names.add(topic.name);
      }
    }
    topics.values().stream()
        .filter(child -> child.upstreamTopic != null && !finished.containsAll(child.work))
        .forEach(child -> names.add(child.upstreamTopic));
    return names;
  }

  private boolean isInUse(Topic topic) {
    return topic.name.equals(current) || topic.worktree != null;
  }

  /**
   * The branches whose whole work the maintainer took, as this clone has seen, and that nothing
   * needs.
   */
  Set<String> plainlyFinished() {
    if (!remoteHeadIsRight || trunkTracksReview) {
      return Set.of();
    }
    return topics.values().stream()
        .filter(
            topic ->
                topic.wasTakenWhole() && fetched.containsAll(topic.lastLanded) && !isInUse(topic))
        .filter(
            topic ->
                topics.values().stream().noneMatch(child -> topic.name.equals(child.upstreamTopic)))
        .map(topic -> topic.name)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
