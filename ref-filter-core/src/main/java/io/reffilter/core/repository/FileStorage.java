package io.reffilter.core.repository;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.reffilter.core.config.ConfigFiles;
import io.reffilter.core.config.GitConfig;
import io.reffilter.core.files.FileReads;
import io.reffilter.core.files.Mappings;
import io.reffilter.core.files.RawPaths;
import io.reffilter.core.refs.FileRefStore;
import io.reffilter.core.refs.RefFiles;
import io.reffilter.core.refs.RefStore;
import io.reffilter.core.refs.Refs;
import io.reffilter.core.refs.ReftableStore;
import io.reffilter.core.refs.WorktreeRefStore;
import io.reffilter.core.storage.FallbackObjectStore;
import io.reffilter.core.storage.ObjectDirectories;
import io.reffilter.core.storage.ObjectStore;
import io.reffilter.core.text.RawText;
import io.reffilter.core.work.Warnings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A repository on disk, read without JGit; docs/architecture.md gives the reasons. */
final class FileStorage implements Storage {
  private final Layout layout;
  private final Settings settings;
  private final RefFiles refFiles;
  private final ObjectStore objects;
  private final ConfigFiles configFiles = new ConfigFiles();
  private final boolean linked;

  /** {@code fallback} is asked for objects that the directories lack. */
  FileStorage(Layout layout, Settings settings, Mappings mappings, @Nullable ObjectStore fallback) {
    this.layout = layout;
    this.settings = settings;
    linked = layout.isLinked();
    refFiles = new RefFiles(mappings);
    ObjectStore directories =
        new ObjectDirectories(settings.environment(), layout.commonDir, mappings);
    objects = fallback == null ? directories : new FallbackObjectStore(directories, fallback);
  }

  @Override
  public RefStore newRefStore() {
    return linked ? linkedRefs(layout.gitDir, sharedRefs()) : sharedRefs();
  }

  private RefStore sharedRefs() {
    Path directory = layout.sharedRefsDir();
    return layout.reftable
        ? new ReftableStore(directory, refFiles)
        : new FileRefStore(directory, refFiles);
  }

  private RefStore linkedRefs(Path gitDir, RefStore shared) {
    Path directory = layout.ownRefsDir(gitDir);
    return new WorktreeRefStore(
        layout.reftable
            ? new ReftableStore(directory, refFiles)
            : new FileRefStore(directory, null),
        shared);
  }

  @Override
  public @Nullable RefStore otherWorktreeRefs(String prefix) {
    if (prefix.equals("main-worktree")) {
      return sharedRefs();
    }
    Path gitDir = RawPaths.resolve(layout.commonDir, prefix);
    return Files.isDirectory(gitDir) ? linkedRefs(gitDir, sharedRefs()) : null;
  }

  @Override
  public Map<String, String> worktreePaths(Refs refs, Warnings warnings) {
    Map<String, String> paths = new HashMap<>();
    RefStore shared = linked ? sharedRefs() : refs.store();
    // To git, a bare repository is its own main worktree.
    String mainBranch = new Refs(shared, warnings).headTarget();
    if (mainBranch != null) {
      paths.put(mainBranch, RawText.withoutSuffix(RawPaths.toRaw(layout.commonDir), "/.git"));
    }
    for (Path gitDir : FileReads.entries(layout.commonDir.resolve("worktrees"), () -> {})) {
      String dotGit = FileReads.value(gitDir.resolve("gitdir"));
      String branch =
          dotGit == null ? null : new Refs(linkedRefs(gitDir, shared), warnings).headTarget();
      if (dotGit != null && branch != null) {
        String path = RawText.withoutSuffix(dotGit, "/.git");
        boolean absolute = path.startsWith("/") || path.startsWith(":/", 1);
        paths.put(
            branch,
            absolute ? path : RawPaths.toRaw(FileReads.realPath(RawPaths.resolve(gitDir, path))));
      }
    }
    return paths;
  }

  @Override
  public GitConfig readConfig(Refs refs, Warnings warnings) {
    return layout.readConfig(
        settings.environment(), settings.overrides(), configFiles, refs::currentBranch, warnings);
  }

  @Override
  public Map<ObjectId, List<ObjectId>> readGrafts(Warnings warnings) {
    Map<ObjectId, List<ObjectId>> grafts = new HashMap<>();
    // The shallow file comes first because it wins; its lines are grafts without parents.
    for (Path file :
        List.of(
            settings.environment().path("GIT_SHALLOW_FILE", layout.commonDir.resolve("shallow")),
            settings
                .environment()
                .path("GIT_GRAFT_FILE", layout.commonDir.resolve("info/grafts")))) {
      for (String line : FileReads.lines(file)) {
        List<String> words = Splitter.on(CharMatcher.anyOf(" \t")).splitToList(line);
        if (words.stream().allMatch(ObjectId::isId)) {
          grafts.putIfAbsent(
              ObjectId.fromString(words.get(0)),
              words.stream().skip(1).map(ObjectId::fromString).toList());
        } else if (!line.startsWith("#")) {
          warnings.add(
              file.toString(),
              "ignoring a line of "
                  + file
                  + " that is no list of object ids: "
                  + RawText.decode(line));
        }
      }
    }
    return grafts;
  }

  @Override
  public ObjectStore objects() {
    return objects;
  }

  @Override
  public Path gitDir() {
    return layout.gitDir;
  }

  @Override
  public @Nullable Path workTree() {
    return layout.workTree;
  }

  @Override
  public boolean isBare() {
    return layout.bare;
  }
}
