package io.reffilter.core.refs;

import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * What a linked worktree sees: its own HEAD and private refs, and the rest from the main
 * repository.
 */
public final class WorktreeRefStore implements RefStore {
  private final RefStore own;
  private final RefStore shared;

  public WorktreeRefStore(RefStore own, RefStore shared) {
    this.own = own;
    this.shared = shared;
  }

  private RefStore ownerOf(String name) {
    return RefNames.isPerWorktree(name) ? own : shared;
  }

  @Override
  public SortedRefs scan(String prefix, String from) {
    return SortedRefs.overlay(
        own.scan(prefix, from).filter(ref -> RefNames.isPerWorktree(ref.name())),
        shared.scan(prefix, from).filter(ref -> !RefNames.isPerWorktree(ref.name())));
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
  public Collection<String> topLevelNames() {
    return own.topLevelNames();
  }

  @Override
  public Iterator<ReflogEntry> reflog(String name) {
    return ownerOf(name).reflog(name);
  }
}
