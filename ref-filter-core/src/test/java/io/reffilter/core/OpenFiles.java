package io.reffilter.core;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** The files that this process has mapped or open, as Linux tells them. */
final class OpenFiles {
  private static final Path PROC = Path.of("/proc/self");

  private OpenFiles() {}

  static List<String> under(Path directory) throws IOException {
    assumeTrue(Files.isDirectory(PROC));
    List<String> open = new ArrayList<>(Files.readAllLines(PROC.resolve("maps")));
    for (File descriptor : PROC.resolve("fd").toFile().listFiles()) {
      open.add(descriptor.getCanonicalPath());
    }
    open.removeIf(line -> !line.contains(directory + "/"));
    return open;
  }

  /** Collects garbage until {@code done} holds, or it is clear that it never will. */
  static void collectUntil(Callable<Boolean> done) throws Exception {
    for (int attempt = 0; attempt < 100 && !done.call(); attempt++) {
      System.gc();
      Thread.sleep(20);
    }
  }
}
