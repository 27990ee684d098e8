package io.reffilter.examples;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs Jazzer on each parser in turn, in a JVM of its own. Arguments: seconds for each, then any
 * parsers' names.
 */
public final class Fuzzer {
  private static Parsers.Parser parser;

  private Fuzzer() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> failed = new ArrayList<>();
    for (String name : args.length > 1 ? List.of(args).subList(1, args.length) : Parsers.NAMES) {
      Path corpus = Files.createDirectories(Path.of("corpus", name));
      List<byte[]> samples =
          Parsers.named(name, Files.createTempDirectory(Path.of(""), name)).samples();
      for (int i = 0; i < samples.size(); i++) {
        Files.write(corpus.resolve("sample-" + i), samples.get(i));
      }
      Process jazzer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx512m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  Jazzer.class.getName(),
                  "--target_class=" + Fuzzer.class.getName(),
                  "--target_args=" + name,
                  "--instrumentation_includes=io.reffilter.**",
                  "--custom_hook_includes=io.reffilter.**",
                  // Searching for a caller's regular expression is a feature.
                  "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection",
                  "-max_total_time=" + args[0],
                  "-timeout=20",
                  "-artifact_prefix=" + name + "-",
                  "-verbosity=0",
                  "-print_final_stats=1",
                  corpus.toString())
              .inheritIO()
              .start();
      if (jazzer.waitFor() != 0) {
        failed.add(name);
      }
    }
    System.out.println("Parsers with findings: " + failed);
    System.exit(failed.size());
  }

  public static void fuzzerInitialize(String[] args) throws IOException {
    parser =
        Parsers.named(args[0], Files.createTempDirectory(Path.of(""), args[0]).toAbsolutePath());
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    parser.feed(input);
  }
}
