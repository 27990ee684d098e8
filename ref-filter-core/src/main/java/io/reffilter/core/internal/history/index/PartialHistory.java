package io.reffilter.core.internal.history.index;

import io.reffilter.core.internal.base.ints.IntList;
import io.reffilter.core.internal.git.objects.ObjectAccess;
import io.reffilter.core.values.GitId;

/**
 * Reads each commit into the index when a walk first needs it, and leaves its ancestors unread.
 * Later walks find it there, and so does filling the index.
 */
public final class PartialHistory implements Ancestry {
  /** A few commits are not worth waking a helper for. */
  private static final int READ_ALONE = 128;

  /** Beyond a small minimum, each read ahead takes the count read so far divided by this. */
  private static final int AHEAD_SHARE = 8;

  private final CommitIndex index;
  private final ObjectAccess objects;
  private final PassContext pass;
  private final WalkReader reader;
  private boolean readsAhead = true;
  private int readCount;

  public PartialHistory(CommitIndex index, ObjectAccess objects, PassContext pass) {
    this.index = index;
    this.objects = objects;
    this.pass = pass;
    reader = new WalkReader(index, objects);
  }

  /** Turns reading ahead on or off. It is wasted on a walk that follows only first parents. */
  public void expectAllParents(boolean all) {
    readsAhead = all;
  }

  public int nodeOf(GitId commit) {
    return index.number(commit);
  }

  @Override
  public int nodeCount() {
    return Integer.MAX_VALUE;
  }

  @Override
  public GitId id(int node) {
    return index.idOf(node);
  }

  @Override
  public long date(int node) {
    read(node);
    return index.storedDate(node);
  }

  @Override
  public void parents(int node, IntList out) {
    read(node);
    index.visit(node, out);
    pass.progress().step();
  }

  private void read(int node) {
    if (index.idIfUnread(node) == null) {
      return;
    }
    reader.read(node, objects);
    pass.task().step();
    if (index.idIfUnread(node) != null) {
      // Filling the index meets the same failure, and reports it with the name of its ref.
      throw new WalkAbandonedException();
    }
    if (readsAhead && ++readCount > READ_ALONE) {
      int count = Math.max(readCount / AHEAD_SHARE, READ_ALONE / 2);
      reader.readSome(count, pass);
      readCount += count;
    }
  }
}
