package io.reffilter.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.reffilter.core.RefFilter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.eclipse.jgit.lib.Repository;

/** Compiles and runs the Java blocks of the docs. */
final class Snippets {
  /** What a snippet may use without declaring it. */
  private static final String SURROUNDINGS =
      """
      import com.google.common.cache.*;
      import java.io.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.stream.*;
      import org.eclipse.jgit.api.Git;
      import org.eclipse.jgit.lib.*;
      import org.eclipse.jgit.revwalk.*;
      public class Snippet%d {
        public static RefFilter refs;
        public static Repository repository;
        static ProgressMonitor monitor;
        public static Path path;
        static OutputStream out;
        public static void run() throws Exception {
      %s
        }
      }
      """;

  private Snippets() {}

  static List<String> of(Path page) throws IOException {
    return blocks(page, "java");
  }

  static List<String> blocks(Path page, String kind) throws IOException {
    return Pattern.compile("(?s)```" + kind + "\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** The lines that a snippet prints, as its comments give them. */
  static List<String> promisedBy(String snippet) {
    return snippet
        .lines()
        .filter(line -> line.startsWith("// "))
        .map(line -> line.substring(3))
        .toList();
  }

  /** The first example in a source file's Javadoc. */
  static String firstInJavadoc(Path source) throws IOException {
    String text = Files.readString(source);
    int start = text.indexOf("<pre>{@code") + "<pre>{@code".length();
    return text.substring(start, text.indexOf("}</pre>", start)).replaceAll("\n \\* ?", "\n");
  }

  /** Compiles into the directory; empty if that worked. */
  static String compilerErrors(List<String> snippets, Path directory) throws IOException {
    String imports =
        PublicApi.packages().keySet().stream()
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                directory.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    for (int i = 0; i < snippets.size(); i++) {
      Path source = directory.resolve("Snippet" + i + ".java");
      Files.writeString(source, imports + SURROUNDINGS.formatted(i, snippets.get(i)));
      arguments.add(source.toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(new String[0]));
    return status == 0 ? "" : "javac failed: " + messages.toString(UTF_8);
  }

  static String printedBy(int index, Path directory, RefFilter refs, Repository repository)
      throws IOException, ReflectiveOperationException {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    URL[] classPath = {directory.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classPath, Snippets.class.getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      Class<?> snippet = loader.loadClass("Snippet" + index);
      snippet.getField("refs").set(null, refs);
      snippet.getField("repository").set(null, repository);
      snippet.getField("path").set(null, repository.getWorkTree().toPath());
      snippet.getMethod("run").invoke(null);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8);
  }
}
