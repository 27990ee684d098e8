package io.reffilter.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import io.reffilter.core.RefFilter;
import io.reffilter.core.RefQuery;
import io.reffilter.core.values.GitText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The surroundings of one command line: its streams, directory, environment and settings. */
final class Invocation {
  private static final int DEFAULT_COLUMNS = 80;

  final InputStream in;
  final OutputStream out;
  final boolean outIsTerminal;
  final boolean errIsTerminal;
  boolean versionRequested;

  private final PrintStream err;
  private final Map<String, String> environment;
  private final List<Map.Entry<String, String>> settings = new ArrayList<>();
  private Path directory;

  /** Tests put another way to the repository here. */
  BiFunction<RefFilter.Builder, Path, RefFilter> opener = RefFilter.Builder::open;

  Invocation(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      Path directory,
      boolean outIsTerminal,
      boolean errIsTerminal) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.environment = new HashMap<>(environment);
    this.directory = directory;
    this.outIsTerminal = outIsTerminal;
    this.errIsTerminal = errIsTerminal;
  }

  void changeDirectory(String path) {
    directory = OwnProcess.resolve(directory, path);
    try {
      // Like git, which really changes directory, forget the symbolic links that led there.
      directory = directory.toRealPath();
    } catch (IOException e) {
      // Opening the repository reports what is wrong with the directory.
    }
  }

  void setVariable(String name, String value) {
    environment.put(name, value);
  }

  void addSetting(String assignment) {
    int equals = assignment.indexOf('=');
    settings.add(
        equals < 0
            ? Map.entry(assignment, "true")
            : Map.entry(assignment.substring(0, equals), assignment.substring(equals + 1)));
  }

  void addSettingFromEnvironment(String assignment) {
    int equals = assignment.lastIndexOf('=');
    String value = equals < 0 ? null : environment.get(assignment.substring(equals + 1));
    if (value == null) {
      throw new UsageException("--config-env=" + assignment + " names no variable that is set");
    }
    settings.add(Map.entry(assignment.substring(0, equals), value));
  }

  RefFilter open() {
    RefFilter.Builder builder = RefFilter.builder().environment(environment);
    settings.forEach(setting -> builder.config(setting.getKey(), setting.getValue()));
    return opener.apply(builder, directory);
  }

  /** Sends the query's warnings, and on a terminal its progress, to standard error. */
  RefQuery watch(RefQuery query) {
    RefQuery warning = query.onWarning(heard -> warn(heard.message()));
    return errIsTerminal
        ? warning.withProgress(new TerminalProgress(err, System::nanoTime))
        : warning;
  }

  /** Whether colour is wanted where nothing demands or forbids it. */
  boolean showsColor() {
    return outIsTerminal
        && !environment.getOrDefault("TERM", "dumb").equals("dumb")
        && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  int terminalWidth() {
    String columns = environment.getOrDefault("COLUMNS", "");
    return columns.matches("[1-9]\\d{0,8}") ? Integer.parseInt(columns) : DEFAULT_COLUMNS;
  }

  void print(String text) throws IOException {
    GitText.of(text).writeTo(out);
  }

  void warn(String message) {
    report("warning: " + message);
  }

  /** As in git, a control character other than a tab or a line end is shown as a question mark. */
  void report(String line) {
    err.print(
        CharMatcher.javaIsoControl().and(CharMatcher.noneOf("\t\n")).replaceFrom(line, '?') + "\n");
  }
}
