package io.reffilter.core.internal.base.text;

import com.google.common.base.Ascii;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the date in {@code ref@{date}}. It accepts the forms that gitrevisions(7) shows and,
 * unlike git, does not guess at others.
 */
public final class DateParser {
  private static final Pattern ABSOLUTE =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[ t.](\\d\\d:\\d\\d(?::\\d\\d)?) ?(z|[+-]\\d\\d:?\\d\\d)?)?");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "\\G(\\d{1,9}|last)[ ._]++(second|minute|hour|day|week|month|year)s?[ ._,]*+");

  private DateParser() {}

  /** {@code text} must be in lower case. Returns null if it is not a date in a known form. */
  public static @Nullable Instant parse(String text, Clock clock) {
    ZonedDateTime now = ZonedDateTime.now(clock);
    try {
      Matcher absolute = ABSOLUTE.matcher(text);
      if (absolute.matches()) {
        LocalTime time =
            absolute.group(2) == null ? now.toLocalTime() : LocalTime.parse(absolute.group(2));
        ZoneId zone =
            absolute.group(3) == null
                ? clock.getZone()
                : ZoneOffset.of(Ascii.toUpperCase(absolute.group(3)));
        return LocalDate.parse(absolute.group(1)).atTime(time).atZone(zone).toInstant();
      }
      if (text.matches("\\d{9,16}")) {
        return Instant.ofEpochSecond(Long.parseLong(text));
      }
      return text.equals("now")
          ? now.toInstant()
          : before(now, text.equals("yesterday") ? "1 day" : text);
    } catch (DateTimeException | ArithmeticException outOfRange) {
      return null;
    }
  }

  private static @Nullable Instant before(ZonedDateTime now, String amounts) {
    ZonedDateTime time = now;
    int end = 0;
    for (Matcher amount = AMOUNT.matcher(amounts); amount.find(); end = amount.end()) {
      long count = amount.group(1).equals("last") ? 1 : Long.parseLong(amount.group(1));
      ChronoUnit unit = ChronoUnit.valueOf(Ascii.toUpperCase(amount.group(2)) + "S");
      time =
          unit.compareTo(ChronoUnit.MONTHS) < 0
              ? time.minus(unit.getDuration().multipliedBy(count))
              : time.minus(count, unit);
    }
    return end > 0 && Set.of("", "ago").contains(amounts.substring(end)) ? time.toInstant() : null;
  }
}
