package io.reffilter.core.internal.disk.objects;

import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.errors.RepositoryException;
import io.reffilter.core.internal.base.files.FileReads;
import io.reffilter.core.internal.base.files.ReadFailure;
import io.reffilter.core.internal.base.files.Stamps;
import io.reffilter.core.internal.base.files.StatTrust;
import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.internal.base.work.Warnings;
import io.reffilter.core.internal.git.QueryContext;
import io.reffilter.core.internal.git.storage.IdSearch;
import io.reffilter.core.internal.git.storage.KnownNonTags;
import io.reffilter.core.internal.git.storage.ObjectCursor;
import io.reffilter.core.internal.git.storage.ObjectStore;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectFormat;
import io.reffilter.core.values.ObjectType;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The packs and loose objects of a repository and its alternates. JGit is not used because it reads
 * each pack's whole index first, which alone takes longer than git takes for most queries.
 */
public final class ObjectDirectories implements ObjectStore {
  /** How often a search starts again because git has moved the packs under it. */
  static final int MAX_RESCANS = 20;

  final ReaderPool readers;

  /** Safe to run on any thread. */
  final Runnable checkCancelled;

  private final List<Path> directories;
  private final boolean useMultiPackIndex;
  private final PackCache cache;
  private final Warnings warnings;
  private volatile PackSet packs;

  /**
   * An earlier query's scan, if this query started from it. On some file systems a new file leaves
   * its directory's stamp unchanged, so the packs are listed again before an object is called
   * absent.
   */
  private final @Nullable PackSet inherited;

  public ObjectDirectories(
      List<Path> directories,
      ObjectFormat format,
      boolean useMultiPackIndex,
      PackCache cache,
      Stamps stamps,
      ReaderPool readers,
      QueryContext query) {
    this.directories = directories;
    this.useMultiPackIndex = useMultiPackIndex;
    this.cache = cache;
    this.readers = readers;
    warnings = query.warnings();
    checkCancelled = query::checkCancelled;
    inherited = cache.confirmed(directories, format, useMultiPackIndex, stamps);
    packs =
        inherited != null
            ? inherited
            : cache.scan(directories, format, useMultiPackIndex, checkCancelled);
    warnings.allSkipped(packs.ignored);
  }

  @Override
  public ObjectCursor newCursor() {
    return new DirectoryCursor(this);
  }

  @Override
  public IdSearch newIdSearch() {
    if (!isListed()) {
      rescan(packs, null);
    }
    return new DirectoryIdSearch(this, warnings);
  }

  @Override
  public KnownNonTags nonTags() {
    return packs.nonTags;
  }

  /** Whether this query has listed the packs itself, and does not rely on an earlier scan. */
  public boolean isListed() {
    return packs != inherited;
  }

  boolean trustsAbsentFiles() {
    return cache.trust().looseFiles() == StatTrust.Level.ALWAYS;
  }

  PackSet packs() {
    return packs;
  }

  /**
   * The packs to search after {@code searched} has given no answer; null if another search would be
   * in vain. {@code failure} is the error that the search met, if any.
   */
  @Nullable PackSet rescan(PackSet searched, @Nullable RefFilterException failure) {
    boolean changed = failure != null && ReadFailure.Kind.CHANGE.matches(failure);
    if (!changed
        && searched != inherited
        && searched.scanFailures.isEmpty()
        && !searched.mayBeOutdated(new Stamps().trusting(cache.trust().others()))) {
      return null;
    }
    if (!FileReads.isDirectory(directories.get(0))) {
      throw new RepositoryException("the object directory " + directories.get(0) + " has gone");
    }
    PackSet current = cache.scan(directories, searched.format, useMultiPackIndex, checkCancelled);
    // A file of an earlier query's scan may have been mended in place since.
    boolean mayBeMended = searched == inherited && !current.hasAllPacksOf(searched);
    packs = current;
    return changed
            || mayBeMended
            || !current.hasSameFilesAs(searched)
            || current.scanFailures.size() < searched.scanFailures.size()
        ? current
        : null;
  }

  @Override
  public @Nullable ObjectType[] typesInBulk(
      List<GitId> ids, IntPredicate isCommit, Helpers helpers) {
    PackedTypes search = new PackedTypes(ids, isCommit, helpers, checkCancelled);
    packs().largePacks().forEach(search::lookIn);
    return search.types;
  }

  public List<Path> directories() {
    return directories;
  }
}
