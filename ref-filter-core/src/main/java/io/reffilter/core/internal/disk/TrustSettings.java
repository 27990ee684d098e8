package io.reffilter.core.internal.disk;

import com.google.common.base.Ascii;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.StatTrust;
import io.reffilter.core.internal.base.files.StatTrust.Level;
import io.reffilter.core.internal.git.config.ConfigParser;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import java.nio.file.Path;
import java.util.List;

/** Reads JGit's {@code core.trustStat}, and the settings that refine it for one kind of file. */
final class TrustSettings {
  private TrustSettings() {}

  static StatTrust of(GitConfig config) {
    Level general = level(config, "core.truststat", byFolderStat(config));
    return new StatTrust(
        level(config, "core.trustpackedrefsstat", general),
        level(config, "core.trustlooserefstat", general)
            .orStricter(level(config, "core.trustlooseobjectstat", general)),
        general.orStricter(level(config, "core.trustpackstat", general)));
  }

  /** The settings in JGit's own file. Git never reads it, so a failure only costs the trust. */
  static StatTrust ofJGitsFile(Environment environment) {
    try {
      Path file = environment.jgitConfigFile();
      byte[] content = file == null ? null : FileReads.bytes(file);
      return of(
          new GitConfig(
              file == null || content == null ? List.of() : ConfigParser.parse(content, file)));
    } catch (RepositoryException unreadable) {
      return StatTrust.BEFORE_SETTINGS;
    }
  }

  private static Level byFolderStat(GitConfig config) {
    try {
      return config.getBoolean("core.trustfolderstat", true) ? Level.ALWAYS : Level.NEVER;
    } catch (RepositoryException malformed) {
      return Level.NEVER;
    }
  }

  /** Git ignores these settings, so a value that JGit would refuse is no error. It means never. */
  private static Level level(GitConfig config, String key, Level inherited) {
    List<Setting> settings = config.settings(key);
    String value =
        settings.isEmpty() ? "inherit" : String.valueOf(settings.get(settings.size() - 1).value());
    return switch (Ascii.toLowerCase(value).replace('-', '_').replace(' ', '_')) {
      case "inherit" -> inherited;
      case "always" -> Level.ALWAYS;
      case "after_open" -> Level.AFTER_OPEN;
      default -> Level.NEVER;
    };
  }
}
