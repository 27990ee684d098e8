package io.reffilter.core.internal.git.objects;

import io.reffilter.core.internal.base.work.Helpers;
import io.reffilter.core.values.GitId;
import io.reffilter.core.values.ObjectType;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types of a list of objects. When they are asked for in order, the next window of types
 * is found at once, which reads each pack from front to back instead of at random.
 */
public final class BulkTypes {
  private static final int WINDOW = 1 << 16;
  private static final int MIN_WORTH_SORTING = 128;

  private final List<GitId> ids;
  private final Supplier<IntPredicate> knownCommits;
  private final Helpers helpers;
  private @Nullable ObjectType[] window = new ObjectType[0];
  private @Nullable IntPredicate commits;
  private int windowStart;
  private int lastIndex = -2;

  /** {@code knownCommits} tells by index which objects are commits, if they exist at all. */
  public BulkTypes(List<GitId> ids, Supplier<IntPredicate> knownCommits, Helpers helpers) {
    this.ids = ids;
    this.knownCommits = knownCommits;
    this.helpers = helpers;
  }

  public ObjectType get(int index, ObjectAccess objects) {
    if (index == lastIndex + 1 && !isInWindow(index) && ids.size() - index >= MIN_WORTH_SORTING) {
      IntPredicate isCommit = commits != null ? commits : knownCommits.get();
      commits = isCommit;
      List<GitId> stretch = List.copyOf(ids.subList(index, Math.min(ids.size(), index + WINDOW)));
      window = objects.typesInBulk(stretch, row -> isCommit.test(index + row), helpers);
      windowStart = index;
    }
    lastIndex = index;
    ObjectType found = isInWindow(index) ? window[index - windowStart] : null;
    return found != null ? found : objects.type(ids.get(index));
  }

  private boolean isInWindow(int index) {
    return index >= windowStart && index - windowStart < window.length;
  }
}
