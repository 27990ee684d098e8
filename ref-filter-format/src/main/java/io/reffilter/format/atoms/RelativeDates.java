package io.reffilter.format.atoms;

import java.time.Clock;
import java.time.LocalDateTime;

/** The two styles that depend on the present. */
final class RelativeDates {
  private static final int DAYS_SHOWN_BY_WEEKDAY = 5;

  private RelativeDates() {}

  static String ago(Moment moment, Clock clock) {
    long seconds = clock.instant().getEpochSecond() - moment.epochSecond();
    return seconds < 0 ? "in the future" : span(seconds) + " ago";
  }

  /** Each unit is rounded from the one before it, not from the seconds. */
  private static String span(long seconds) {
    if (seconds < 90) {
      return count(seconds, "second");
    }
    long minutes = (seconds + 30) / 60;
    if (minutes < 90) {
      return count(minutes, "minute");
    }
    long hours = (minutes + 30) / 60;
    if (hours < 36) {
      return count(hours, "hour");
    }
    long days = (hours + 12) / 24;
    if (days < 14) {
      return count(days, "day");
    }
    if (days < 70) {
      return count((days + 3) / 7, "week");
    }
    if (days < 365) {
      return count((days + 15) / 30, "month");
    }
    if (days < 5 * 365) {
      long months = Math.round(days * 12.0 / 365);
      return count(months / 12, "year")
          + (months % 12 == 0 ? "" : ", " + count(months % 12, "month"));
    }
    return count((days + 183) / 365, "year");
  }

  private static String count(long number, String unit) {
    return number + " " + unit + (number == 1 ? "" : "s");
  }

  /** Leaves out what a reader can infer: more, the more recent the date is. */
  static String human(Moment moment, Clock clock) {
    Moment now = Moment.in(clock.instant().getEpochSecond(), clock.getZone());
    LocalDateTime time = moment.time();
    String monthAndDay = moment.month() + " " + time.getDayOfMonth();
    if (time.getYear() != now.time().getYear()) {
      return monthAndDay + " " + time.getYear();
    }
    int daysAgo =
        time.getMonthValue() == now.time().getMonthValue()
            ? now.time().getDayOfMonth() - time.getDayOfMonth()
            : -1;
    if (daysAgo == 0) {
      return ago(moment, clock);
    }
    if (daysAgo < 0 || daysAgo >= DAYS_SHOWN_BY_WEEKDAY) {
      return moment.weekday() + " " + monthAndDay + " " + moment.hourAndMinute();
    }
    boolean sameZone = moment.localZone() != null || moment.zone() == now.zone();
    return moment.weekday()
        + " "
        + moment.hourAndMinute()
        + (sameZone ? "" : " " + moment.offset());
  }
}
