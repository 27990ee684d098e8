package io.reffilter.core.internal.git.config;

import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.RawPaths;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.base.work.Warnings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads settings of git's type "pathname". If it cannot expand one, it warns and gives null. */
public final class ConfiguredPaths {
  private static final String OPTIONAL = ":(optional)";
  private static final String PREFIX = "%(prefix)/";
  private static final int HOME_COLUMN = 5;

  private final Environment environment;
  private final Warnings warnings;

  public ConfiguredPaths(Environment environment, Warnings warnings) {
    this.environment = environment;
    this.warnings = warnings;
  }

  /** The file that {@code key} names, relative to where git would run; null if it names none. */
  public @Nullable Path get(GitConfig config, @Raw String key, @Nullable Path workTree) {
    String value = config.get(key);
    if (value == null || value.isEmpty()) {
      return null;
    }
    boolean optional = value.startsWith(OPTIONAL);
    Path path =
        expand(
            optional ? value.substring(OPTIONAL.length()) : value, environment.runningIn(workTree));
    return path != null && optional && !FileReads.exists(path) ? null : path;
  }

  /** Whether {@code key} names a file, but starts with a directory that cannot be worked out. */
  public boolean isUnknown(GitConfig config, @Raw String key) {
    String value = config.get(key);
    return value != null
        && expand(RawText.withoutPrefix(value, OPTIONAL), environment.directory()) == null;
  }

  static boolean needsExpansion(@Raw String value) {
    return value.startsWith("~") || value.startsWith(PREFIX);
  }

  /** Before an absolute path, {@code %(prefix)/} stands for nothing. */
  static @Raw String withoutRedundantPrefix(@Raw String value) {
    String rest = RawText.withoutPrefix(value, PREFIX);
    return rest.startsWith("/") || rest.startsWith(":/", 1) ? rest : value;
  }

  /** Expands {@code ~} and {@code %(prefix)}, and resolves a relative path against {@code base}. */
  @Nullable Path expand(@Raw String written, Path base) {
    String value = withoutRedundantPrefix(written);
    if (!needsExpansion(value)) {
      return RawPaths.resolve(base, value);
    }
    Path start = start(value);
    return start == null ? null : RawPaths.resolve(start, rest(value).replaceFirst("^/+", ""));
  }

  /** What follows the first component, with its slash. */
  static @Raw String rest(@Raw String value) {
    int slash = value.indexOf('/');
    return slash < 0 ? "" : value.substring(slash);
  }

  /** The directory for a leading {@code ~}, {@code ~user} or {@code %(prefix)}; null if unknown. */
  @Nullable Path start(@Raw String value) {
    String first = value.substring(0, value.length() - rest(value).length());
    Path start =
        first.equals("~")
            ? environment.home()
            : first.startsWith("~")
                ? homeOf(first.substring(1))
                : GitInstallation.prefix(environment);
    if (start == null) {
      warnings.skipped(
          RawText.decode(value), "cannot tell which directory " + RawText.decode(first) + " is");
    }
    return start;
  }

  /** Java cannot ask a directory service, so only local accounts are known. */
  private @Nullable Path homeOf(@Raw String user) {
    if (!environment.isWindows()) {
      for (String line : FileReads.lines(environment.resolveForUser("/etc/passwd"))) {
        String[] columns = line.split(":", -1);
        if (columns.length > HOME_COLUMN && columns[0].equals(user)) {
          return environment.resolveForUser(columns[HOME_COLUMN]);
        }
      }
    }
    return null;
  }
}
