package io.reffilter.core.internal.git;

import static java.util.Objects.requireNonNullElse;

import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.base.text.RawText;
import io.reffilter.core.internal.git.config.GitConfig;
import io.reffilter.core.internal.git.config.Setting;
import io.reffilter.core.values.ObjectFormat;
import java.util.Set;

/** Rejects a repository that cannot be read correctly, and names the unsupported feature. */
public final class RepositoryFormat {
  private static final String EXTENSIONS = "extensions.";
  private static final Set<String> VALID_IN_VERSION_0 =
      Set.of("noop", "partialclone", "preciousobjects", "worktreeconfig");
  private static final Set<String> NEEDING_VERSION_1 =
      Set.of(
          "compatobjectformat",
          "noop-v1",
          "objectformat",
          "refstorage",
          "relativeworktrees",
          "submodulepathconfig");

  private RepositoryFormat() {}

  /** Throws if the repository is unsupported, and otherwise returns the format of its ids. */
  public static ObjectFormat check(GitConfig config, Object repository) {
    @Raw String written = requireNonNullElse(config.get("core.repositoryformatversion"), "0");
    Integer version = GitConfig.toInteger(written);
    if (version == null) {
      throw GitConfig.invalid("core.repositoryformatversion", written, "a number");
    }
    if (version > 1) {
      throw unsupported(
          repository, "its format version is " + version + ", and only 0 and 1 are known");
    }
    for (Setting setting : config.settings()) {
      @Raw
      String name =
          setting.key().startsWith(EXTENSIONS)
              ? setting.key().substring(EXTENSIONS.length())
              : null;
      if (name == null || VALID_IN_VERSION_0.contains(name)) {
        continue;
      }
      if (version == 1 && !NEEDING_VERSION_1.contains(name)) {
        throw unsupported(
            repository, "it needs the unknown extension '" + RawText.decode(name) + "'");
      }
      if (version == 0
          && NEEDING_VERSION_1.contains(name)
          && config.last("core.repositoryformatversion") != null) {
        throw unsupported(
            repository, "its format version is 0, but the extension '" + name + "' needs 1");
      }
    }
    @Raw String objectFormat = requireNonNullElse(config.get("extensions.objectformat"), "sha1");
    return switch (objectFormat) {
      case "sha1" -> ObjectFormat.SHA1;
      case "sha256" -> ObjectFormat.SHA256;
      default ->
          throw unsupported(
              repository, "its object format '" + RawText.decode(objectFormat) + "' is unknown");
    };
  }

  public static RepositoryException unsupported(Object repository, String reason) {
    return new RepositoryException("cannot read the repository " + repository + ": " + reason);
  }
}
