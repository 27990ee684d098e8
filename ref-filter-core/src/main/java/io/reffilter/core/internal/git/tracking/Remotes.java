package io.reffilter.core.internal.git.tracking;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.internal.git.refs.RefNames;
import io.reffilter.core.internal.git.refs.ShortNames;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Answers from the configuration where a branch pulls from and pushes to. All names are raw. A
 * branch is given by its full name, and a question about a branch gives null for any other ref.
 */
public final class Remotes {
  private final GitConfig config;
  private @Nullable List<Setting> urlSettings;
  private final ShortNames shortNames;
  private final Predicate<String> mayShow;
  private final @Nullable Path commonDir;
  private final Map<String, List<Refspec>> refspecsByKey = new HashMap<>();
  private @Nullable Set<String> remoteNames;

  /** {@code commonDir} is null for a repository that is not read from disk. */
  public Remotes(
      GitConfig config,
      ShortNames shortNames,
      @Nullable Path commonDir,
      Predicate<String> mayShow) {
    this.mayShow = mayShow;
    this.commonDir = commonDir;
    this.config = config;
    this.shortNames = shortNames;
  }

  /** The last value of {@code branch.<name>.<key>}. */
  public @Nullable String setting(String branch, String key) {
    return branch.startsWith(RefNames.BRANCHES) ? config.get(keyOf(branch, key)) : null;
  }

  private static String keyOf(String branch, String key) {
    return "branch." + branch.substring(RefNames.BRANCHES.length()) + "." + key;
  }

  private @Nullable String firstMerge(String branch) {
    List<String> merges = config.getAll(keyOf(branch, "merge"));
    return merges.isEmpty() ? null : merges.get(0);
  }

  private List<Refspec> refspecs(String remote, String direction) {
    return refspecsByKey.computeIfAbsent(
        "remote." + remote + "." + direction,
        key -> {
          List<String> written = config.getAll(key);
          if (commonDir != null && config.last("remote." + remote + ".url") == null) {
            written.addAll(LegacyRemotes.refspecs(commonDir, remote, direction, config));
          }
          return written.stream().map(Refspec::parse).toList();
        });
  }

  /** The local ref that stands for the branch's upstream, whether or not it exists. */
  public @Nullable String upstream(String branch) {
    String merge = setting(branch, "remote") == null ? null : firstMerge(branch);
    return merge == null ? null : localRefFor(branch, merge);
  }

  /** The local ref that stands for a value of the branch's setting {@code merge}. */
  @Nullable String localRefFor(String branch, String merge) {
    String remote = setting(branch, "remote");
    if (remote == null) {
      return null;
    }
    if (remote.equals(".")) {
      return requireNonNullElse(shortNames.expandUnique(merge), merge);
    }
    return Refspec.apply(refspecs(remote, "fetch"), merge);
  }

  /** Like {@link #upstream}, but only if the branch has the same name on the remote. */
  public @Nullable String upstreamOfSameName(String branch) {
    return branch.equals(upstreamRemoteRef(branch)) ? upstream(branch) : null;
  }

  public @Nullable String upstreamRemote(String branch) {
    return upstream(branch) == null ? null : setting(branch, "remote");
  }

  public @Nullable String upstreamRemoteRef(String branch) {
    return upstream(branch) == null ? null : firstMerge(branch);
  }

  /** The remote that the configuration names for pushing this branch. */
  public @Nullable String pushRemote(String branch) {
    if (!branch.startsWith(RefNames.BRANCHES)) {
      return null;
    }
    String remote = setting(branch, "pushremote");
    if (remote == null) {
      remote = config.get("remote.pushdefault");
    }
    return remote != null ? remote : setting(branch, "remote");
  }

  /** Where a push refspec sends the branch. */
  public @Nullable String pushRemoteRef(String branch) {
    String destination = pushDestination(branch);
    String local = destination == null ? null : configuredPush(branch);
    return destination != null && mayShow.test(requireNonNullElse(local, destination))
        ? destination
        : null;
  }

  private @Nullable String pushDestination(String branch) {
    return branch.startsWith(RefNames.BRANCHES)
        ? Refspec.apply(refspecs(effectivePushRemote(branch), "push"), branch)
        : null;
  }

  /** The local ref that stands for where {@code git push} would send the branch. */
  public @Nullable String push(String branch) {
    String destination = configuredPush(branch);
    // A hidden ref must not be named, nor reported as gone.
    return destination != null && mayShow.test(destination) ? destination : null;
  }

  /**
   * Like {@link #push}, but as {@code git push} itself decides. Under {@code push.default=simple},
   * git's atom names nothing for a branch that pushes to another remote than it pulls from,
   * although the push goes to the same name there.
   */
  public @Nullable String pushedTo(String branch) {
    String remote = effectivePushRemote(branch);
    boolean goesToSameName =
        requireNonNullElse(config.get("push.default"), "simple").equals("simple")
            && refspecs(remote, "push").isEmpty()
            && !remote.equals(requireNonNullElse(setting(branch, "remote"), defaultRemote()));
    return goesToSameName
        ? Refspec.apply(refspecs(namedRemoteFor(remote), "fetch"), branch)
        : push(branch);
  }

  private @Nullable String configuredPush(String branch) {
    if (!branch.startsWith(RefNames.BRANCHES)) {
      return null;
    }
    String remote = effectivePushRemote(branch);
    List<Refspec> fetch = refspecs(namedRemoteFor(remote), "fetch");
    if (!refspecs(remote, "push").isEmpty()) {
      String destination = pushDestination(branch);
      return destination == null ? null : Refspec.apply(fetch, destination);
    }
    String sameName = Refspec.apply(fetch, branch);
    if (config.getBoolean("remote." + remote + ".mirror", false)) {
      return sameName;
    }
    String mode = requireNonNullElse(config.get("push.default"), "simple");
    return switch (mode) {
      case "nothing" -> null;
      case "matching", "current" -> sameName;
      case "upstream", "tracking" -> upstream(branch);
      case "simple" -> Objects.equals(sameName, upstream(branch)) ? sameName : null;
      default ->
          throw GitConfig.invalid(
              "push.default", mode, "nothing, matching, simple, upstream or current");
    };
  }

  /**
   * The local branch with the same short name as {@code ref}, not counting the name of a remote. A
   * remote's name may have a slash in it, so the longest configured name is taken off.
   */
  public String localNamesake(String ref) {
    String name = RefNames.withoutKind(ref);
    int slash = ref.startsWith(RefNames.REMOTES) ? name.lastIndexOf('/') : -1;
    while (slash > name.indexOf('/')
        && config.last("remote." + name.substring(0, slash) + ".fetch") == null) {
      slash = name.lastIndexOf('/', slash - 1);
    }
    return RefNames.BRANCHES + name.substring(slash + 1);
  }

  private String effectivePushRemote(String branch) {
    String remote = pushRemote(branch);
    return remote != null ? remote : defaultRemote();
  }

  /**
   * A push remote may be a URL. If exactly one named remote pushes to that URL, this returns its
   * name, since its remote-tracking refs show what was pushed.
   */
  private String namedRemoteFor(String remote) {
    if (config.last("remote." + remote + ".url") != null || !refspecs(remote, "fetch").isEmpty()) {
      return remote;
    }
    String url = pushUrlsOf(List.of(remote)).get(0);
    List<String> matching =
        remoteNames().stream().filter(name -> pushUrls(name).contains(url)).toList();
    return matching.size() == 1 ? matching.get(0) : remote;
  }

  private List<String> pushUrls(String remote) {
    List<String> urls = config.getAll("remote." + remote + ".pushurl");
    return urls.isEmpty()
        ? pushUrlsOf(config.getAll("remote." + remote + ".url"))
        : urls.stream().map(this::withAliasExpanded).toList();
  }

  /** Where a remote pushes to that has these URLs and no {@code pushurl}. */
  private List<String> pushUrlsOf(List<String> urls) {
    List<String> forPushing =
        urls.stream().map(url -> rewritten(url, "pushinsteadof")).filter(Objects::nonNull).toList();
    return forPushing.isEmpty() ? urls.stream().map(this::withAliasExpanded).toList() : forPushing;
  }

  private String withAliasExpanded(String url) {
    return requireNonNullElse(rewritten(url, "insteadof"), url);
  }

  /**
   * Applies the setting {@code url.<base>.<key>} with the longest value that starts the URL; null
   * if none does.
   */
  private @Nullable String rewritten(String url, String key) {
    if (urlSettings == null) {
      urlSettings =
          config.settings().stream().filter(setting -> setting.key().startsWith("url.")).toList();
    }
    String result = null;
    int longest = -1;
    for (Setting setting : urlSettings) {
      String base = setting.subsection("url", key);
      String alias = setting.value();
      if (base != null && alias != null && url.startsWith(alias) && alias.length() > longest) {
        longest = alias.length();
        result = base + url.substring(longest);
      }
    }
    return result;
  }

  private Set<String> remoteNames() {
    if (remoteNames == null) {
      remoteNames =
          config.settings().stream()
              .map(
                  setting ->
                      setting.subsection(
                          "remote", setting.key().substring(setting.key().lastIndexOf('.') + 1)))
              .filter(Objects::nonNull)
              .collect(Collectors.toSet());
    }
    return remoteNames;
  }

  /** The only remote there is, or else origin. */
  public String defaultRemote() {
    return remoteNames().size() == 1 ? remoteNames().iterator().next() : "origin";
  }
}
