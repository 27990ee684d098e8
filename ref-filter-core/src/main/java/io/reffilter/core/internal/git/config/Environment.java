package io.reffilter.core.internal.git.config;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Git's environment variables, and the directory that relative paths start from. */
public final class Environment {
  private static final List<String> USER_VARIABLES =
      List.of(
          "HOME",
          "HOMEDRIVE",
          "HOMEPATH",
          "USERPROFILE",
          "APPDATA",
          "PROGRAMFILES",
          "PATH",
          "GNUPGHOME",
          "XDG_CONFIG_HOME",
          "GIT_CONFIG_GLOBAL",
          "GIT_CONFIG_SYSTEM",
          "GIT_CONFIG_NOSYSTEM");

  private static final String OBJECT_DIRECTORY = "GIT_OBJECT_DIRECTORY";

  private final Map<String, String> variables;
  private final Path directory;

  /** The base for the user's files, which may be on another file system than the repository. */
  private final Path userBase;

  /** The system's configuration file, or an empty list; null until it has been looked for. */
  private volatile @Nullable List<Path> systemConfig;

  private Environment(Map<String, String> variables, Path directory, Path userBase) {
    this.variables = variables;
    this.directory = directory;
    this.userBase = userBase;
  }

  /** If {@code variables} is null, those of the process that locate the user's files are used. */
  public static Environment forDirectory(@Nullable Map<String, String> variables, Path directory) {
    Path absolute = directory.toAbsolutePath();
    if (variables == null) {
      boolean local = absolute.getFileSystem().equals(FileSystems.getDefault());
      return new Environment(ofUser(), absolute, local ? absolute : Path.of("").toAbsolutePath());
    }
    if (!RawPaths.isWindows(absolute)) {
      return new Environment(variables, absolute, absolute);
    }
    Map<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.putAll(variables);
    return new Environment(anyCase, absolute, absolute);
  }

  /** Names the object directory, unless a variable does already. */
  public Environment withObjectDirectory(Path objects) {
    Map<String, String> extended = new HashMap<>(variables);
    extended.put(OBJECT_DIRECTORY, objects.toString());
    return path(OBJECT_DIRECTORY) != null ? this : forDirectory(extended, directory);
  }

  /** Spares the search for the system's configuration file; null says that there is none. */
  public void setSystemConfig(@Nullable Path file) {
    systemConfig = file == null ? List.of() : List.of(file);
  }

  private static Map<String, String> ofUser() {
    Map<String, String> variables = new HashMap<>();
    for (String name : USER_VARIABLES) {
      String value = System.getenv(name);
      if (value != null) {
        variables.put(name, value);
      }
    }
    if (!variables.containsKey("USERPROFILE")) {
      variables.putIfAbsent("HOME", System.getProperty("user.home", ""));
    }
    return Map.copyOf(variables);
  }

  public Path directory() {
    return directory;
  }

  /** Git moves to the top of the work tree, but only if it was started inside. */
  public Path runningIn(@Nullable Path workTree) {
    return workTree != null
            && FileReads.realPath(directory).startsWith(FileReads.realPath(workTree))
        ? workTree
        : directory;
  }

  public @Nullable @Raw String get(String name) {
    String value = variables.get(name);
    return value == null ? null : RawText.encode(value);
  }

  public boolean isTrue(String name) {
    String value = get(name);
    return value != null && GitConfig.toBoolean(name, value);
  }

  /** Null if the variable is unset or empty. */
  public @Nullable Path path(String name) {
    String value = get(name);
    return value == null || value.isEmpty() ? null : RawPaths.resolve(directory, value);
  }

  public Path path(String name, Path otherwise) {
    return requireNonNullElse(path(name), otherwise);
  }

  public List<Path> paths(String name) {
    List<Path> paths = new ArrayList<>();
    for (String entry :
        PathList.split(
            requireNonNullElse(get(name), ""), RawPaths.isWindows(directory) ? ';' : ':')) {
      if (!entry.isEmpty()) {
        paths.add(RawPaths.resolve(directory, entry));
      }
    }
    return paths;
  }

  /** The entries of a variable such as {@code PATH}, empty ones included. */
  public List<@Raw String> list(String name) {
    String value = get(name);
    return value == null ? List.of() : List.of(value.split(isWindows() ? ";" : ":", -1));
  }

  boolean isWindows() {
    return RawPaths.isWindows(userBase);
  }

  Path resolveForUser(@Raw String raw) {
    return RawPaths.resolve(userBase, raw);
  }

  @Nullable Path userPath(String name) {
    String value = get(name);
    return value == null || value.isEmpty() ? null : resolveForUser(value);
  }

  @Nullable Path home() {
    Path home = userPath("HOME");
    if (home != null || !isWindows()) {
      return home;
    }
    String drive = get("HOMEDRIVE");
    String path = get("HOMEPATH");
    home = drive == null || path == null ? null : resolveForUser(drive + path);
    return home != null && FileReads.isReachableDirectory(home) ? home : userPath("USERPROFILE");
  }

  /** Where gpg keeps its keys. */
  public Path gnuPgHome() {
    Path named = userPath("GNUPGHOME");
    if (named != null) {
      return named;
    }
    String forJGit = System.getProperty("jgit.gpg.home", "");
    if (!forJGit.isEmpty()) {
      return Path.of(forJGit);
    }
    Path appData = isWindows() ? userPath("APPDATA") : null;
    Path home = home();
    Path inHome =
        (home != null ? home : Path.of(System.getProperty("user.home", ""))).resolve(".gnupg");
    // The gpg that comes with Git for Windows uses ~/.gnupg, as on Unix.
    return appData != null && !FileReads.isDirectory(inHome) ? appData.resolve("gnupg") : inHome;
  }

  /** The system's and the user's configuration files, the weakest first. */
  List<Path> userConfigFiles(@Nullable Path workTree) {
    List<Path> files = new ArrayList<>();
    if (!isTrue("GIT_CONFIG_NOSYSTEM")) {
      files.addAll(
          get("GIT_CONFIG_SYSTEM") != null
              ? namedConfig("GIT_CONFIG_SYSTEM", workTree)
              : systemConfig());
    }
    if (get("GIT_CONFIG_GLOBAL") != null) {
      files.addAll(namedConfig("GIT_CONFIG_GLOBAL", workTree));
      return files;
    }
    Path home = home();
    Path xdg = userPath("XDG_CONFIG_HOME");
    if (xdg != null) {
      files.add(xdg.resolve("git/config"));
    } else if (home != null) {
      files.add(home.resolve(".config/git/config"));
    }
    if (home != null) {
      files.add(home.resolve(".gitconfig"));
    }
    return files;
  }

  /** JGit's own file of settings, which git does not read; null if there is no home. */
  public @Nullable Path jgitConfigFile() {
    Path xdg = userPath("XDG_CONFIG_HOME");
    Path home = xdg == null ? home() : null;
    return xdg != null
        ? xdg.resolve("jgit/config")
        : home == null ? null : home.resolve(".config/jgit/config");
  }

  private List<Path> namedConfig(String variable, @Nullable Path workTree) {
    String value = requireNonNullElse(get(variable), "");
    boolean nothing =
        value.isEmpty()
            || value.equals("/dev/null")
            || (isWindows() && value.equalsIgnoreCase("nul"));
    if (nothing) {
      return List.of();
    }
    return List.of(
        userBase.equals(directory) && !value.startsWith("/")
            ? RawPaths.resolve(runningIn(workTree), value)
            : resolveForUser(value));
  }

  private List<Path> systemConfig() {
    List<Path> found = systemConfig;
    if (found == null) {
      Path file = GitInstallation.systemConfig(this);
      found = file == null ? List.of() : List.of(file);
      systemConfig = found;
    }
    return found;
  }

  /** The settings that {@code GIT_CONFIG_COUNT} counts, then those that {@code git -c} hands on. */
  List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    String count = get("GIT_CONFIG_COUNT");
    if (count != null && !count.isEmpty()) {
      Integer total = Ints.tryParse(count);
      if (total == null || total < 0) {
        throw GitConfig.invalid("GIT_CONFIG_COUNT", count, "a number");
      }
      for (int i = 0; i < total; i++) {
        settings.add(
            Setting.of(required("GIT_CONFIG_KEY_" + i), required("GIT_CONFIG_VALUE_" + i)));
      }
    }
    String parameters = get("GIT_CONFIG_PARAMETERS");
    if (parameters != null) {
      addQuotedSettings(parameters, settings);
    }
    return settings;
  }

  private @Raw String required(String name) {
    String value = get(name);
    if (value == null) {
      throw new RepositoryException("GIT_CONFIG_COUNT needs " + name + ", which is not set");
    }
    return value;
  }

  /** Reads shell words: {@code 'key'='value'}, {@code 'key'=} or {@code 'key=value'}. */
  private static void addQuotedSettings(@Raw String words, List<Setting> settings) {
    String quoted = "((?:'[^']*+'|\\\\['!])++)";
    Matcher word = Pattern.compile("\\G\\s*+" + quoted + "(=" + quoted + "?)?").matcher(words);
    int end = 0;
    for (; word.find(); end = word.end()) {
      String key = unquote(word.group(1));
      String value = word.group(3) == null ? null : unquote(word.group(3));
      int equals = word.group(2) == null ? key.indexOf('=') : -1;
      settings.add(
          equals < 0
              ? Setting.of(key, value)
              : Setting.of(key.substring(0, equals), key.substring(equals + 1)));
    }
    if (!words.substring(end).isBlank()) {
      throw GitConfig.invalid("GIT_CONFIG_PARAMETERS", words, "'key'='value' words");
    }
  }

  private static @Raw String unquote(@Raw String word) {
    return word.replaceAll("'([^']*)'|\\\\(.)", "$1$2");
  }
}
