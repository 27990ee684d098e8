package io.reffilter.core.internal.query;

import io.reffilter.core.internal.base.text.Raw;
import io.reffilter.core.internal.git.refs.RefList;
import io.reffilter.core.internal.query.rows.QueryRun;
import io.reffilter.core.internal.repository.LockedRepository;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The first stage of a query: it reads the names, and applies the filters. */
final class SourceStage extends Stage {
  static final int ALL = Integer.MAX_VALUE;

  private final RefSelection selection;
  private final @Nullable @Raw String cursor;
  private final IntUnaryOperator sizeOfPart;
  private volatile boolean readsRestAtOnce;

  // Both are accessed only under the snapshot's lock.
  private RefSelection.@Nullable Names names;
  private @Nullable @Raw String lastRead;

  /**
   * @param cursor the name after which part 0 starts; null to start at the beginning
   * @param sizeOfPart how many names to read for the part with each number
   */
  SourceStage(
      QueryRun run,
      RefSelection selection,
      @Nullable @Raw String cursor,
      IntUnaryOperator sizeOfPart) {
    super(run);
    this.selection = selection;
    this.cursor = cursor;
    this.sizeOfPart = sizeOfPart;
    lastRead = cursor;
  }

  @Override
  SourceStage source() {
    return this;
  }

  int firstNumber() {
    return cursor == null ? 0 : BEFORE_CURSOR;
  }

  /** Once all refs are wanted, one pass over history is cheaper than one for each part. */
  void readRestAtOnce() {
    readsRestAtOnce = true;
  }

  @Override
  Part make(int number) {
    return run.snapshot.call(
        repo ->
            cursor != null && number == BEFORE_CURSOR
                ? upTo(repo, cursor)
                : next(repo, readsRestAtOnce ? ALL : sizeOfPart.applyAsInt(number)));
  }

  private Part upTo(LockedRepository repo, @Raw String last) {
    RefList all = selection.namesAfter(repo, null).read(repo, ALL);
    return new Part(selection.filter(repo, all.slice(0, all.countBefore(last + '\0'))), false);
  }

  private Part next(LockedRepository repo, int size) {
    RefSelection.Names reading = names != null ? names : selection.namesAfter(repo, lastRead);
    // If this attempt is cancelled, it has consumed names, so the next must reopen after lastRead.
    names = null;
    RefList read = reading.read(repo, size);
    Part part = new Part(selection.filter(repo, read), !reading.hasMore(repo));
    names = reading;
    lastRead = read.isEmpty() ? lastRead : read.name(read.size() - 1);
    return part;
  }
}
