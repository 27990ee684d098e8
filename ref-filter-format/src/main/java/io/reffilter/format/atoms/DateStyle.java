package io.reffilter.format.atoms;

import io.reffilter.core.values.GitDate;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** A value of git's {@code --date} option, ready to format dates. Immutable. */
final class DateStyle {
  private static final String LOCAL = "-local";
  private static final String[] NAMES = {
    "default",
    "local",
    "relative",
    "human",
    "iso",
    "iso8601",
    "iso-strict",
    "iso8601-strict",
    "rfc",
    "rfc2822",
    "short",
    "raw",
    "unix",
    "format:",
    "format-local:"
  };

  private final boolean local;
  private final BiFunction<Moment, Clock, String> layout;

  private DateStyle(boolean local, BiFunction<Moment, Clock, String> layout) {
    this.local = local;
    this.layout = layout;
  }

  static List<String> options() {
    List<String> options = new ArrayList<>();
    for (String name : NAMES) {
      options.add(name.endsWith(":") ? name + "<strftime>" : name);
      if (!name.endsWith(":") && !name.equals("local")) {
        options.add(name + LOCAL);
      }
    }
    return List.copyOf(options);
  }

  static DateStyle parse(AtomArguments arguments) {
    String text = arguments.text();
    if (text.startsWith("format:") || text.startsWith("format" + LOCAL + ":")) {
      Strftime pattern = new Strftime(arguments.slice(text.indexOf(':') + 1, text.length()));
      return new DateStyle(
          text.startsWith("format" + LOCAL), (moment, clock) -> pattern.format(moment));
    }
    // Git applies auto:<style> only on a terminal, and a library has none.
    String name =
        text.isEmpty() || text.startsWith("auto:")
            ? "default"
            : text.equals("local") ? "default" + LOCAL : text;
    boolean local = name.endsWith(LOCAL);
    return new DateStyle(
        local,
        switch (local ? name.substring(0, name.length() - LOCAL.length()) : name) {
          case "default" ->
              (at, clock) ->
                  at.weekday()
                      + " "
                      + at.month()
                      + " "
                      + at.time().getDayOfMonth()
                      + " "
                      + at.clockTime()
                      + " "
                      + at.time().getYear()
                      + (local ? "" : " " + at.offset());
          case "iso", "iso8601" ->
              (at, clock) -> at.isoDate() + " " + at.clockTime() + " " + at.offset();
          case "iso-strict", "iso8601-strict" ->
              (at, clock) -> at.isoDate() + "T" + at.clockTime() + at.strictOffset();
          case "rfc", "rfc2822" ->
              (at, clock) ->
                  at.weekday()
                      + ", "
                      + at.time().getDayOfMonth()
                      + " "
                      + at.month()
                      + " "
                      + at.time().getYear()
                      + " "
                      + at.clockTime()
                      + " "
                      + at.offset();
          case "short" -> (at, clock) -> at.isoDate();
          case "raw" -> (at, clock) -> at.epochSecond() + " " + at.offset();
          case "unix" -> (at, clock) -> Long.toString(at.epochSecond());
          case "relative" -> (at, clock) -> RelativeDates.ago(at, clock);
          case "human" -> RelativeDates::human;
          default -> throw arguments.unknown(NAMES);
        });
  }

  String format(GitDate date, Clock clock) {
    return layout.apply(
        local ? Moment.in(date.epochSecond(), clock.getZone()) : Moment.of(date), clock);
  }
}
