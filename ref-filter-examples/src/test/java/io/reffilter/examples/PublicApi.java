package io.reffilter.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The packages that the two {@code module-info.java} files export. */
final class PublicApi {
  private PublicApi() {}

  /** Each exported package, with its source directory. */
  static Map<String, Path> packages() throws IOException {
    Map<String, Path> packages = new TreeMap<>();
    for (String module : List.of("ref-filter-core", "ref-filter-format")) {
      Path sources = Path.of("..", module, "src/main/java");
      Pattern.compile("exports (.+);")
          .matcher(Files.readString(sources.resolve("module-info.java")))
          .results()
          .forEach(
              export ->
                  packages.put(
                      export.group(1), sources.resolve(export.group(1).replace('.', '/'))));
    }
    return packages;
  }
}
