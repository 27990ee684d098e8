package io.reffilter.core.internal.jgit;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.config.Environment;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/** Takes over the settings of a borrowed repository. */
public final class JGitSettings {
  private JGitSettings() {}

  /** Whether this is JGit's own class for a repository on disk, and no subclass of it. */
  public static boolean isPlainFileRepository(Repository repository) {
    return repository
        .getClass()
        .getName()
        .equals("org.eclipse.jgit.internal.storage.file.FileRepository");
  }

  /** An environment with the system's configuration and the object directory that JGit reads. */
  public static Environment environmentOf(
      Repository repository, @Nullable Map<String, String> variables) {
    File directory = repository.isBare() ? repository.getDirectory() : repository.getWorkTree();
    Environment environment =
        Environment.forDirectory(variables, directory == null ? Path.of("") : directory.toPath());
    // A FileRepository has already made JGit look for the system's configuration. For any other
    // repository, JGit might start git to find that file.
    if (isPlainFileRepository(repository)) {
      Path objects = unusualObjectDirectoryOf(repository);
      environment = objects == null ? environment : environment.withObjectDirectory(objects);
      try {
        File file =
            SystemReader.getInstance().getSystemConfig() instanceof FileBasedConfig config
                ? config.getFile()
                : null;
        environment.setSystemConfig(file == null ? null : file.toPath());
      } catch (IOException | ConfigInvalidException e) {
        throw new RepositoryException(
            "cannot read the system's configuration: " + e.getMessage(), e);
      }
    }
    return environment;
  }

  /** Uses reflection, since only a class that is internal to JGit tells where the objects are. */
  private static @Nullable Path unusualObjectDirectoryOf(Repository fileRepository) {
    try {
      Object found =
          fileRepository.getClass().getMethod("getObjectsDirectory").invoke(fileRepository);
      Path objects = ((File) found).toPath().toAbsolutePath();
      Path usual = fileRepository.getDirectory().toPath().toAbsolutePath().resolve("objects");
      return !objects.equals(usual) && FileReads.isDirectory(objects) ? objects : null;
    } catch (ReflectiveOperationException e) {
      // Objects that are not in the usual place are then read through JGit.
      return null;
    }
  }

  /** The settings of a JGit configuration, followed by {@code overrides}. */
  static GitConfig configOf(Repository repository, List<Setting> overrides) {
    List<Setting> settings = settingsOf(repository, section -> true);
    settings.addAll(overrides);
    return new GitConfig(settings);
  }

  /** Only the sections {@code core} and {@code extensions}, which is quicker than all settings. */
  public static GitConfig formatOf(Repository repository) {
    return new GitConfig(
        settingsOf(
            repository,
            section -> section.equalsIgnoreCase("core") || section.equalsIgnoreCase("extensions")));
  }

  private static List<Setting> settingsOf(Repository repository, Predicate<String> wanted) {
    Config config = JGitCalls.read("the configuration", repository::getConfig);
    List<Setting> settings = new ArrayList<>();
    for (String section : Iterables.filter(config.getSections(), wanted::test)) {
      addSettings(config, section, null, settings);
      for (String subsection : config.getSubsections(section)) {
        addSettings(config, section, subsection, settings);
      }
    }
    return settings;
  }

  private static void addSettings(
      Config config, String section, @Nullable String subsection, List<Setting> settings) {
    String prefix = section + "." + (subsection == null ? "" : subsection + ".");
    for (String name : config.getNames(section, subsection, true)) {
      for (String value : config.getStringList(section, subsection, name)) {
        settings.add(
            Setting.of(
                RawText.encode(prefix + name),
                Config.isMissing(value) ? null : RawText.encode(Strings.nullToEmpty(value))));
      }
    }
  }
}
