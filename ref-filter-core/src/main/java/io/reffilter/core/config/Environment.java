package io.reffilter.core.config;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.text.RawText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** Git's environment variables and the directory that relative paths start from. Values are raw. */
public final class Environment {
  private final Map<String, String> variables;
  private final Path directory;

  public Environment(Map<String, String> variables, Path directory) {
    this.variables = variables;
    this.directory = directory;
  }

  /** Null {@code variables} stand for those of the process that locate the user's settings. */
  public static Environment forDirectory(@Nullable Map<String, String> variables, Path directory) {
    return new Environment(variables != null ? variables : ofUser(), directory.toAbsolutePath());
  }

  /** Like {@link #forDirectory}, for a repository that JGit has opened. */
  public static Environment forBorrowed(
      @Nullable Map<String, String> variables, Path directory, Repository repository) {
    return forDirectory(variables, directory);
  }

  /** Those of the process's variables that locate the user's configuration, and no repository. */
  public static Map<String, String> ofUser() {
    Map<String, String> variables = new HashMap<>();
    variables.put("HOME", System.getProperty("user.home", ""));
    for (String name :
        List.of(
            "HOME",
            "XDG_CONFIG_HOME",
            "GIT_CONFIG_GLOBAL",
            "GIT_CONFIG_SYSTEM",
            "GIT_CONFIG_NOSYSTEM")) {
      String value = System.getenv(name);
      if (value != null) {
        variables.put(name, value);
      }
    }
    return variables;
  }

  public Path directory() {
    return directory;
  }

  public @Nullable String get(String name) {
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

  /**
   * A configured path: {@code ~/} is the home directory, and anything relative starts at {@code
   * base}.
   */
  public Path expand(String configured, Path base) {
    Path home = path("HOME");
    return home != null && configured.startsWith("~/")
        ? RawPaths.resolve(home, configured.substring(2))
        : RawPaths.resolve(base, configured);
  }

  /** The system's and the user's configuration files, the weakest first. */
  List<Path> userConfigFiles() {
    List<@Nullable Path> files = new ArrayList<>();
    if (!isTrue("GIT_CONFIG_NOSYSTEM")) {
      files.add(
          get("GIT_CONFIG_SYSTEM") != null ? path("GIT_CONFIG_SYSTEM") : Path.of("/etc/gitconfig"));
    }
    if (get("GIT_CONFIG_GLOBAL") != null) {
      files.add(path("GIT_CONFIG_GLOBAL"));
    } else {
      Path home = path("HOME");
      Path xdg =
          home == null ? path("XDG_CONFIG_HOME") : path("XDG_CONFIG_HOME", home.resolve(".config"));
      files.add(xdg == null ? null : xdg.resolve("git/config"));
      files.add(home == null ? null : home.resolve(".gitconfig"));
    }
    files.removeIf(file -> file == null || !Files.isReadable(file));
    return files;
  }

  /**
   * The settings in {@code GIT_CONFIG_COUNT} and its keys, then those that {@code git -c} hands on.
   */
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

  private String required(String name) {
    String value = get(name);
    if (value == null) {
      throw new RepositoryException("GIT_CONFIG_COUNT needs " + name + ", which is not set");
    }
    return value;
  }

  /**
   * Reads shell words of the forms {@code 'key'='value'}, {@code 'key'=} and {@code 'key=value'}.
   */
  private static void addQuotedSettings(String words, List<Setting> settings) {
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

  private static String unquote(String word) {
    return word.replaceAll("'([^']*)'|\\\\(.)", "$1$2");
  }
}
