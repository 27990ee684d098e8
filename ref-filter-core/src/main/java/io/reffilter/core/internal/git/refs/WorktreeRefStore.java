package io.reffilter.core.internal.git.refs;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The refs of a linked worktree: its own HEAD and private refs, and the shared refs. */
public record WorktreeRefStore(RefStore own, RefStore shared) implements RefStore {

  private RefStore ownerOf(String name) {
    return RefNames.isPerWorktree(name) ? own : shared;
  }

  @Override
  public SortedRefs scan(RefScan scan) {
    return SortedRefs.overlay(
        own.scan(scan).filter(ref -> RefNames.isPerWorktree(ref.name())),
        shared.scan(scan).filter(ref -> !RefNames.isPerWorktree(ref.name())));
  }

  @Override
  public @Nullable RefRecord read(String name) {
    return ownerOf(name).read(name);
  }

  @Override
  public boolean mayHaveRefsIn(String directory) {
    return own.mayHaveRefsIn(directory) || shared.mayHaveRefsIn(directory);
  }

  @Override
  public boolean mayHaveReplaceRefs() {
    return shared.mayHaveReplaceRefs();
  }

  @Override
  public Collection<String> topLevelNames() {
    return own.topLevelNames();
  }

  @Override
  public Iterator<ReflogEntry> reflog(String name) {
    return ownerOf(name).reflog(name);
  }

  @Override
  public boolean hasReflog(String name) {
    return ownerOf(name).hasReflog(name);
  }

  @Override
  public List<Path> looseDirectories() {
    return Stream.concat(own.looseDirectories().stream(), shared.looseDirectories().stream())
        .toList();
  }
}
