package io.reffilter.core.internal.base.files;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the fault of reading a mapped file that has shrunk into an ordinary exception. */
public final class MappedReads {
  /**
   * A zero that the compiler cannot see, so that it does not optimise away the allocation in {@link
   * #raisePendingFault}.
   */
  private static final int[] ZERO = {0};

  private MappedReads() {}

  /**
   * Runs {@code work}, which may read mappings. After a fault the JVM carries on with garbage, and
   * throws its error only later. So this forces any pending error out before it returns a result.
   */
  public static <T extends @Nullable Object> T guard(Supplier<T> work) {
    try {
      try {
        return work.get();
      } finally {
        raisePendingFault();
      }
    } catch (InternalError e) {
      if (!String.valueOf(e.getMessage()).contains("unsafe memory access")) {
        throw e;
      }
      throw new ReadFailure(
          ReadFailure.Kind.MAPPING_FAULT,
          "",
          "a mapped file of the repository shrank or became unreadable while it was being read",
          e);
    }
  }

  /** Allocating an array of arrays calls into the JVM, which then throws any pending error. */
  private static void raisePendingFault() {
    byte[][] unused = new byte[ZERO[0]][ZERO[0]];
  }
}
