package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.reffilter.core.values.GitText;
import io.reffilter.fixtures.Abilities;
import io.reffilter.fixtures.Programs;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * Command lines with git 2.56's answers, and the repositories that they ran on, for one object
 * format. In both, {@code @ROOT@} stands for the directory that the repositories are unpacked to.
 */
final class Baselines {
  static final String ZONE = "America/New_York";
  private static final String ROOT = "@ROOT@";

  /** A line of a {@code .jsonl} file. Without {@code stdout}, the command must fail. */
  record Case(JsonObject json) {
    String text(String key) {
      return json.has(key) ? json.get(key).getAsString() : null;
    }

    List<String> list(String key) {
      return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsString).toList();
    }

    byte[] stdin() {
      return json.has("stdin") ? text("stdin").getBytes(UTF_8) : new byte[0];
    }
  }

  final Path root;
  private final Path source;

  Baselines(String objectFormat, Path directory) throws IOException {
    source = Path.of("src/test/baselines", objectFormat);
    root = Files.createDirectories(directory.resolve(objectFormat)).toRealPath();
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new XZInputStream(
                new BufferedInputStream(Files.newInputStream(source.resolve("repos.tar.xz")))),
            UTF_8.name())) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (canHold(entry.getName())) {
          unpack(entry, tar);
        }
      }
    }
  }

  /** One repository has ref names that only Linux can store as files. */
  static boolean canHold(String repository) {
    return Abilities.holdsAnyFileName() || !repository.matches("oddities(/.*)?");
  }

  private void unpack(TarArchiveEntry entry, InputStream content) throws IOException {
    Path file = entry.resolveIn(root);
    Files.createDirectories(entry.isDirectory() ? file : file.getParent());
    if (entry.isSymbolicLink()) {
      Abilities.link(file, Path.of(entry.getLinkName()));
    } else if (entry.isLink()) {
      Files.copy(root.resolve(entry.getLinkName()), file);
    } else if (!entry.isDirectory()) {
      Files.writeString(file, withRoot(new String(content.readAllBytes(), ISO_8859_1)), ISO_8859_1);
    }
  }

  /** Both texts have one char per byte. */
  String withRoot(String text) {
    return text.replace(
        ROOT, GitText.of(root.toString().replace(File.separatorChar, '/')).toLatin1());
  }

  Map<String, String> environment() {
    return Map.of(
        "HOME", root.resolve("no-home").toString(),
        "TZ", ZONE,
        "LC_ALL", "C.UTF-8",
        "GIT_CONFIG_NOSYSTEM", "1",
        "COLUMNS", "80");
  }

  List<Case> cases(String group) throws IOException {
    return Files.readAllLines(source.resolve(group + ".jsonl")).stream()
        .map(line -> new Case(JsonParser.parseString(line).getAsJsonObject()))
        .toList();
  }

  /**
   * Writes a group's answers again, as this git gives them. Those on skewed clocks stay: they come
   * from plain ancestor sets, where git may be wrong.
   */
  void record(String group, String git) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Case recorded : cases(group)) {
      String repository = recorded.list("repos").get(0);
      if (!repository.startsWith("skewed")) {
        List<String> command = new ArrayList<>(List.of(git));
        command.addAll(recorded.list("args"));
        Programs.Result result =
            Programs.run(
                root.resolve(repository),
                environment(),
                new String(recorded.stdin(), ISO_8859_1),
                command.toArray(new String[0]));
        if (result.status() == 0) {
          String text = OwnProcess.decode(result.out().getBytes(ISO_8859_1));
          recorded.json().addProperty("stdout", text.replace(root.toString(), ROOT));
        } else {
          recorded.json().remove("stdout");
        }
      }
      lines.add(inAscii(recorded.json().toString()));
    }
    Files.write(source.resolve(group + ".jsonl"), lines);
  }

  /** A byte that is not UTF-8 is a lone surrogate, which only an escape can carry. */
  private static String inAscii(String json) {
    StringBuilder ascii = new StringBuilder();
    json.chars()
        .forEach(c -> ascii.append(c < 0x7f ? Character.toString(c) : "\\u%04x".formatted(c)));
    return ascii.toString();
  }
}
