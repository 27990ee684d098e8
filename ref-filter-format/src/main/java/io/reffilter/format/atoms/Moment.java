package io.reffilter.format.atoms;

import com.google.common.base.Strings;
import io.reffilter.core.values.GitDate;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An instant with the wall-clock time that it is shown at.
 *
 * @param zone the offset in decimal hours and minutes, as git writes it
 * @param localZone null if the time is that of whoever recorded it
 */
record Moment(long epochSecond, int zone, LocalDateTime time, @Nullable ZoneId localZone) {
  private static final long LAST_SECOND =
      LocalDateTime.MAX.minusYears(1).toEpochSecond(ZoneOffset.UTC);
  private static final List<String> WEEKDAYS =
      List.of("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");
  private static final List<String> MONTHS =
      List.of(
          "January",
          "February",
          "March",
          "April",
          "May",
          "June",
          "July",
          "August",
          "September",
          "October",
          "November",
          "December");

  /** A date beyond the calendar shows as the epoch, as in git. */
  static Moment of(GitDate date) {
    long wallSeconds = date.epochSecond() + (date.zone() / 100 * 60L + date.zone() % 100) * 60;
    boolean inRange = wallSeconds > -LAST_SECOND && wallSeconds < LAST_SECOND;
    return new Moment(
        date.epochSecond(),
        inRange ? date.zone() : 0,
        LocalDateTime.ofEpochSecond(inRange ? wallSeconds : 0, 0, ZoneOffset.UTC),
        null);
  }

  static Moment in(long epochSecond, ZoneId localZone) {
    ZonedDateTime time = localTime(epochSecond, localZone);
    // Git works out a local offset only for these years, and prints +0000 for the others.
    int minutes =
        time.getYear() < 1970 || time.getYear() > 2099
            ? 0
            : time.getOffset().getTotalSeconds() / 60;
    return new Moment(
        epochSecond, minutes / 60 * 100 + minutes % 60, time.toLocalDateTime(), localZone);
  }

  private static ZonedDateTime localTime(long epochSecond, ZoneId localZone) {
    return Instant.ofEpochSecond(epochSecond < LAST_SECOND ? epochSecond : 0).atZone(localZone);
  }

  static String padded(long number, int width) {
    return Strings.padStart(Long.toString(number), width, '0');
  }

  String fullWeekday() {
    return WEEKDAYS.get(time.getDayOfWeek().getValue() - 1);
  }

  String weekday() {
    return fullWeekday().substring(0, 3);
  }

  String fullMonth() {
    return MONTHS.get(time.getMonthValue() - 1);
  }

  String month() {
    return fullMonth().substring(0, 3);
  }

  String isoDate() {
    return padded(time.getYear(), 4)
        + "-"
        + padded(time.getMonthValue(), 2)
        + "-"
        + padded(time.getDayOfMonth(), 2);
  }

  String hourAndMinute() {
    return padded(time.getHour(), 2) + ":" + padded(time.getMinute(), 2);
  }

  String clockTime() {
    return hourAndMinute() + ":" + padded(time.getSecond(), 2);
  }

  String offset() {
    return (zone < 0 ? "-" : "+") + padded(Math.abs((long) zone), 4);
  }

  String strictOffset() {
    String offset = offset();
    return zone == 0
        ? "Z"
        : offset.substring(0, offset.length() - 2) + ":" + offset.substring(offset.length() - 2);
  }

  /** Empty unless the time is local, since a recorded offset has no name. */
  String zoneName() {
    if (localZone == null) {
      return "";
    }
    if (localZone.equals(ZoneOffset.UTC)) {
      return "UTC";
    }
    return DateTimeFormatter.ofPattern("zzz", Locale.US).format(localTime(epochSecond, localZone));
  }
}
