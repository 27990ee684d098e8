package io.reffilter.core.internal.jgit;

import io.reffilter.core.internal.git.storage.Bitmaps;
import io.reffilter.core.values.GitId;
import org.eclipse.jgit.lib.BitmapIndex;
import org.eclipse.jgit.lib.BitmapObject;
import org.eclipse.jgit.lib.Constants;

/** JGit's reachability bitmaps, through its public interfaces. */
record JGitBitmaps(BitmapIndex index) implements Bitmaps {
  static final String WHAT = "JGit's bitmaps";

  @Override
  public Reached newSet() {
    return new Builder(index, index.newBitmapBuilder());
  }

  private record Builder(BitmapIndex index, BitmapIndex.BitmapBuilder bits) implements Reached {
    @Override
    public boolean contains(GitId object) {
      return JGitCalls.read(WHAT, () -> bits.contains(object.toObjectId()));
    }

    @Override
    public void addCommit(GitId commit) {
      JGitCalls.read(WHAT, () -> bits.addObject(commit.toObjectId(), Constants.OBJ_COMMIT));
    }

    @Override
    public boolean addReachedBy(GitId commit) {
      return JGitCalls.read(
          WHAT,
          () -> {
            BitmapIndex.Bitmap stored = index.getBitmap(commit.toObjectId());
            return stored != null && bits.or(stored) != null;
          });
    }

    @Override
    public void addAll(Reached others) {
      JGitCalls.read(WHAT, () -> bits.or(((Builder) others).bits));
    }

    @Override
    public int commitsNotIn(Reached others) {
      return JGitCalls.read(WHAT, () -> commitsIn(bits.build().andNot(((Builder) others).bits)));
    }

    /** JGit's own class gives all commits first, and there are far more trees and blobs. */
    private static int commitsIn(BitmapIndex.Bitmap bitmap) {
      boolean commitsComeFirst =
          bitmap.getClass().getName().startsWith("org.eclipse.jgit.internal.");
      int count = 0;
      for (BitmapObject object : bitmap) {
        if (object.getType() == Constants.OBJ_COMMIT) {
          count++;
        } else if (commitsComeFirst) {
          break;
        }
      }
      return count;
    }
  }
}
