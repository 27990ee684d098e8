package io.reffilter.core.internal.query.sorting;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/**
 * The comparable types of {@code java.time} as text for a cursor: the name of the class, a space,
 * and the value in ISO 8601. Instants and the enums have shorter forms of their own.
 */
final class TimeValues {
  private TimeValues() {}

  static boolean includes(Object value) {
    return value instanceof Duration
        || value instanceof LocalDate
        || value instanceof LocalDateTime
        || value instanceof LocalTime
        || value instanceof MonthDay
        || value instanceof OffsetDateTime
        || value instanceof OffsetTime
        || value instanceof Year
        || value instanceof YearMonth
        || value instanceof ZoneOffset
        || value instanceof ZonedDateTime;
  }

  /** A {@code YearMonth} is written as a date, as it cannot parse its own text after year 9999. */
  static String write(Object value) {
    return value.getClass().getSimpleName()
        + " "
        + (value instanceof YearMonth month ? month.atDay(1) : value);
  }

  static Object read(String written) {
    String text = written.substring(written.indexOf(' ') + 1);
    return switch (written.substring(0, written.length() - text.length())) {
      case "Duration " -> Duration.parse(text);
      case "LocalDate " -> LocalDate.parse(text);
      case "LocalDateTime " -> LocalDateTime.parse(text);
      case "LocalTime " -> LocalTime.parse(text);
      case "MonthDay " -> MonthDay.parse(text);
      case "OffsetDateTime " -> OffsetDateTime.parse(text);
      case "OffsetTime " -> OffsetTime.parse(text);
      case "Year " -> Year.of(Integer.parseInt(text));
      case "YearMonth " -> YearMonth.from(LocalDate.parse(text));
      case "ZoneOffset " -> ZoneOffset.of(text);
      case "ZonedDateTime " -> ZonedDateTime.parse(text);
      default -> throw new IllegalArgumentException("unknown type of time");
    };
  }
}
