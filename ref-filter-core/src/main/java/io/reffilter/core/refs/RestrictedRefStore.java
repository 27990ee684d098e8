package io.reffilter.core.refs;

import io.reffilter.core.work.Progress;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A store without the refs that a test rejects, and without the symbolic refs that lead to them.
 */
public final class RestrictedRefStore implements RefStore {
  private final RefStore all;
  private final Predicate<String> allowed;
  private final Progress progress;

  /** {@code allowed} tests a full raw name. */
  public RestrictedRefStore(RefStore all, Predicate<String> allowed, Progress progress) {
    this.all = all;
    this.allowed = allowed;
    this.progress = progress;
  }

  private boolean leadsToAllowed(RefRecord start) {
    RefRecord ref = start;
    for (int depth = 0; depth <= Refs.MAX_SYMBOLIC_DEPTH; depth++) {
      String target = ref == null ? null : ref.target();
      if (target == null) {
        break;
      }
      if (!allowed.test(target)) {
        return false;
      }
      ref = RefNames.isValid(target) ? all.read(target) : null;
    }
    return true;
  }

  @Override
  public SortedRefs scan(String prefix, String from) {
    return all.scan(prefix, from)
        .filter(
            ref -> {
              progress.step();
              return allowed.test(ref.name()) && leadsToAllowed(ref);
            });
  }

  @Override
  public @Nullable RefRecord read(String name) {
    RefRecord ref = allowed.test(name) ? all.read(name) : null;
    return ref != null && leadsToAllowed(ref) ? ref : null;
  }

  @Override
  public Collection<String> topLevelNames() {
    return all.topLevelNames();
  }

  @Override
  public Iterator<ReflogEntry> reflog(String name) {
    return read(name) == null ? Collections.emptyIterator() : all.reflog(name);
  }

  @Override
  public boolean mayHaveRefsIn(String directory) {
    return all.mayHaveRefsIn(directory);
  }

  @Override
  public boolean scansWholeDirectories() {
    return all.scansWholeDirectories();
  }
}
