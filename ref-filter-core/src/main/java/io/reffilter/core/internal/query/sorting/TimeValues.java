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
import java.util.Map;
import java.util.function.Function;

/**
 * The comparable types of {@code java.time} as text for a cursor: the name of the class, a space,
 * and the value in ISO 8601. Instants and the enums have shorter forms of their own.
 */
final class TimeValues {
  private static final Map<Class<?>, Function<String, Object>> PARSERS =
      Map.ofEntries(
          Map.entry(Duration.class, Duration::parse),
          Map.entry(LocalDate.class, LocalDate::parse),
          Map.entry(LocalDateTime.class, LocalDateTime::parse),
          Map.entry(LocalTime.class, LocalTime::parse),
          Map.entry(MonthDay.class, MonthDay::parse),
          Map.entry(OffsetDateTime.class, OffsetDateTime::parse),
          Map.entry(OffsetTime.class, OffsetTime::parse),
          Map.entry(Year.class, text -> Year.of(Integer.parseInt(text))),
          Map.entry(YearMonth.class, text -> YearMonth.from(LocalDate.parse(text))),
          Map.entry(ZoneOffset.class, ZoneOffset::of),
          Map.entry(ZonedDateTime.class, ZonedDateTime::parse));

  private TimeValues() {}

  static boolean includes(Object value) {
    return PARSERS.containsKey(value.getClass());
  }

  /** A {@code YearMonth} is written as a date, as it cannot parse its own text after year 9999. */
  static String write(Object value) {
    return value.getClass().getSimpleName()
        + " "
        + (value instanceof YearMonth month ? month.atDay(1) : value);
  }

  static Object read(String written) {
    for (Class<?> type : PARSERS.keySet()) {
      String name = type.getSimpleName() + " ";
      if (written.startsWith(name)) {
        return PARSERS.get(type).apply(written.substring(name.length()));
      }
    }
    throw new IllegalArgumentException("unknown type of time");
  }
}
