package io.reffilter.core.internal.history.index;

import io.reffilter.core.values.AheadBehind;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The ahead and behind counts of a list of refs, kept in arrays to save an object per ref. */
public final class Counts implements IntFunction<@Nullable AheadBehind> {
  private static final int ABSENT = -1;

  private final int[] ahead;
  private final int[] behind;

  public Counts(int size) {
    ahead = new int[size];
    behind = new int[size];
    Arrays.fill(ahead, ABSENT);
  }

  public void set(int index, int aheadBy, int behindBy) {
    ahead[index] = aheadBy;
    behind[index] = behindBy;
  }

  /** Null for a ref that leads to no commit. */
  @Override
  public @Nullable AheadBehind apply(int index) {
    return ahead[index] == ABSENT ? null : new AheadBehind(ahead[index], behind[index]);
  }
}
