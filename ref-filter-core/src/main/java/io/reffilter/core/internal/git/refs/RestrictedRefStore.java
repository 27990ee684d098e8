package io.reffilter.core.internal.git.refs;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.work.Progress;
import io.reffilter.core.values.GitId;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A store whose answers, errors included, do not depend on the hidden refs: the refs that a test
 * rejects, and the symbolic refs that lead to them. Anything that might reveal a hidden ref, such
 * as a reflog message, is withheld entirely. The test may be costly, so it is asked last: only
 * about a ref that exists and is wanted.
 */
public final class RestrictedRefStore implements RefStore {
  private static final int NARROWED_TOGETHER = 4096;

  private final RefStore all;
  private final Predicate<String> allowed;
  private final LooseSpellings spellings;
  private final Progress progress;

  /** {@code allowed} tests a full raw name. */
  public RestrictedRefStore(RefStore all, Predicate<String> allowed, Progress progress) {
    this.all = all;
    this.allowed = name -> mayBeShown(name) && allowed.test(name);
    this.progress = progress;
    spellings = new LooseSpellings(all.looseDirectories(), progress);
  }

  /**
   * Only HEAD and names under {@code refs/} may be shown. Any other name could pass the test and
   * yet give a hidden ref's id, as {@code FETCH_HEAD}, {@code ORIG_HEAD} and a reflog's path do.
   */
  private static boolean mayBeShown(String name) {
    return name.startsWith(RefNames.REFS) || name.equals(RefNames.HEAD);
  }

  /**
   * Runs {@code read}, and replaces any failure with one that gives no details. The original may
   * name a hidden ref's directory, or quote its line of {@code packed-refs}.
   */
  private static <T extends @Nullable Object> T discreetly(Supplier<T> read) {
    try {
      return read.get();
    } catch (RepositoryException mayNameAHiddenRef) {
      throw new RepositoryException(
          "some refs cannot be read; a restricted view does not say which, but the whole repository's does");
    }
  }

  @Override
  public boolean hides(String name) {
    return !allowed.test(name) || discreetly(() -> leadsToHidden(readAsSpelled(name)));
  }

  private boolean leadsToHidden(@Nullable RefRecord start) {
    RefRecord ref = start;
    for (int depth = 0;
        depth <= Refs.MAX_SYMBOLIC_DEPTH && ref != null && ref.target() != null;
        depth++) {
      String target = ref.target();
      if (!allowed.test(target)) {
        return true;
      }
      ref = readAsSpelled(target);
    }
    return false;
  }

  /**
   * Reads a ref only if it is stored under exactly this spelling, since the test has seen no other.
   * If the file system takes the name for another, a scan decides, as it gives names as stored.
   */
  private @Nullable RefRecord readAsSpelled(String name) {
    if (!RefNames.isValid(name)) {
      return null;
    }
    if (!spellings.isAlias(name)) {
      return all.read(name);
    }
    RefRecord listed =
        name.startsWith(RefNames.REFS)
            ? Iterators.getNext(all.scan(RefScan.of(RefNames.REFS, name, name::equals)), null)
            : null;
    return listed != null && listed.name().equals(name) ? listed : null;
  }

  @Override
  public SortedRefs scan(RefScan scan) {
    String directory = scan.prefix().substring(0, scan.prefix().lastIndexOf('/') + 1);
    Predicate<String> needed = name -> scan.needs(name) && allowed.test(name);
    SortedRefs stored =
        discreetly(
            () -> {
              String prefix = spellings.isAlias(directory) ? RefNames.REFS : scan.prefix();
              return all.scan(
                  new RefScan(prefix, scan.from(), scan.skipped(), needed, scan.tips()));
            });
    RefScan.Tips tips = scan.tips();
    Iterator<RefRecord> candidates =
        tips == null
            ? stored
            : Iterators.concat(
                Iterators.transform(
                    Iterators.partition(stored, NARROWED_TOGETHER),
                    some -> tips.narrow(some).iterator()));
    return new SortedRefs() {
      @Override
      protected @Nullable RefRecord advance() {
        return discreetly(() -> nextVisible(candidates, scan.prefix(), needed));
      }
    };
  }

  private @Nullable RefRecord nextVisible(
      Iterator<RefRecord> candidates, String prefix, Predicate<String> needed) {
    for (; candidates.hasNext(); progress.step()) {
      RefRecord ref = candidates.next();
      if (!ref.name().startsWith(prefix)) {
        return null;
      }
      if (needed.test(ref.name()) && !leadsToHidden(ref)) {
        return ref;
      }
    }
    return null;
  }

  @Override
  public @Nullable RefRecord read(String name) {
    return !mayBeShown(name) ? null : discreetly(() -> readIfVisible(name));
  }

  private @Nullable RefRecord readIfVisible(String name) {
    RefRecord ref;
    try {
      ref = readAsSpelled(name);
    } catch (RepositoryException e) {
      if (allowed.test(name)) {
        throw e;
      }
      return null;
    }
    return ref == null || !allowed.test(name) || leadsToHidden(ref) ? null : ref;
  }

  @Override
  public boolean looksUpTogether() {
    return all.looksUpTogether();
  }

  @Override
  public void expect(List<String> names) {
    all.expect(names.stream().filter(RestrictedRefStore::mayBeShown).toList());
  }

  @Override
  public Collection<String> topLevelNames() {
    return discreetly(all::topLevelNames);
  }

  /** HEAD's log, like that of any symbolic ref, has the moves of whatever it has pointed to. */
  @Override
  public boolean withholdsLogOf(String name) {
    RefRecord ref = read(name);
    return ref == null || ref.target() != null || !name.startsWith(RefNames.REFS);
  }

  @Override
  public boolean hasReflog(String name) {
    return !withholdsLogOf(name) && discreetly(() -> all.hasReflog(name));
  }

  /**
   * Messages are left empty, since any of them may name a hidden ref. If the branch was renamed or
   * copied from a hidden one, the log ends at that entry, which then looks like its creation.
   */
  @Override
  public Iterator<ReflogEntry> reflog(String name) {
    if (withholdsLogOf(name)) {
      return Collections.emptyIterator();
    }
    Iterator<ReflogEntry> log = discreetly(() -> all.reflog(name));
    return new AbstractIterator<>() {
      private boolean cut;

      @Override
      protected @Nullable ReflogEntry computeNext() {
        ReflogEntry entry = cut ? null : discreetly(() -> Iterators.getNext(log, null));
        if (entry == null) {
          return endOfData();
        }
        String source = entry.renamedOrCopiedFrom();
        cut = source != null && !allowed.test(RefNames.BRANCHES + source);
        return new ReflogEntry(
            cut ? GitId.zero(entry.newId().format()) : entry.oldId(),
            entry.newId(),
            entry.epochSecond(),
            entry.who(),
            "");
      }
    };
  }

  @Override
  public boolean mayHaveRefsIn(String directory) {
    return discreetly(() -> all.mayHaveRefsIn(directory));
  }

  @Override
  public boolean scansWholeDirectories() {
    return all.scansWholeDirectories();
  }
}
