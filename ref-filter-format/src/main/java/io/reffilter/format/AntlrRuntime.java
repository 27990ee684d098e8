package io.reffilter.format;

import org.antlr.v4.runtime.RuntimeMetaData;
import org.antlr.v4.runtime.atn.ATNDeserializer;

/**
 * Checks the host's ANTLR runtime before the generated classes meet it. With one that cannot read
 * their tables, their static initializers would print a warning and fail for good.
 */
final class AntlrRuntime {
  /** The layout of the tables that ANTLR has generated since 4.10. */
  private static final int TABLE_VERSION = 4;

  private AntlrRuntime() {}

  static void requireUsable() {
    // Neither value is a compile-time constant, so both are the host's.
    if (ATNDeserializer.SERIALIZED_VERSION != TABLE_VERSION) {
      throw new IllegalStateException(
          "ref-filter-format cannot run on the ANTLR runtime "
              + RuntimeMetaData.getRuntimeVersion()
              + " that is on the class path: use antlr4-runtime "
              + RuntimeMetaData.VERSION
              + ", or ref-filter-format with the classifier 'shaded', which has its own copy");
    }
  }
}
