package io.reffilter.format.atoms;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A strftime(3) pattern with the GNU flags and widths, in the C locale. Immutable. */
final class Strftime {
  private static final int MAX_WIDTH = 128;
  private static final Pattern CONVERSION =
      Pattern.compile("%([-_0^#]*+)(\\d*+)([EO]?+)(.?)", Pattern.DOTALL);

  private final List<Function<Moment, String>> parts = new ArrayList<>();

  Strftime(AtomArguments pattern) {
    String text = pattern.text();
    int end = 0;
    for (Matcher found = CONVERSION.matcher(text); found.find(); end = found.end()) {
      String literal = text.substring(end, found.start());
      int width =
          found.group(2).isEmpty()
              ? 0
              : pattern.slice(found.start(2), found.end(2)).asInt(0, MAX_WIDTH);
      Function<Moment, String> conversion =
          new Conversion(found.group(1), width, found.group())
              .compile(found.group(3), found.group(4));
      parts.add(moment -> literal + conversion.apply(moment));
    }
    String rest = text.substring(end);
    parts.add(moment -> rest);
  }

  String format(Moment moment) {
    StringBuilder text = new StringBuilder();
    for (Function<Moment, String> part : parts) {
      text.append(part.apply(moment));
    }
    return text.toString();
  }

  private record Conversion(String flags, int width, String written) {
    Function<Moment, String> compile(String modifier, String letter) {
      // The C locale has no alternative forms, but only some letters accept the modifiers.
      boolean accepted =
          modifier.isEmpty()
              || (modifier.equals("E") ? "cCnpPrRstTuxXyYzZ%" : "bBCdegGhHIjklmMnpPrRsStTuUVwWyzZ%")
                  .contains(letter);
      return switch (accepted ? letter : "") {
        case "a" -> name(Moment::weekday);
        case "A" -> name(Moment::fullWeekday);
        case "b", "h" -> name(Moment::month);
        case "B" -> name(Moment::fullMonth);
        case "c" -> composite("%a %b %e %H:%M:%S %Y");
        case "C" -> number(2, '0', time -> time.getYear() / 100);
        case "d" -> number(2, '0', LocalDateTime::getDayOfMonth);
        case "D", "x" -> composite("%m/%d/%y");
        case "e" -> number(2, ' ', LocalDateTime::getDayOfMonth);
        case "F" -> composite("%Y-%m-%d");
        case "g" -> number(2, '0', time -> time.get(IsoFields.WEEK_BASED_YEAR) % 100);
        case "G" -> number(1, '0', time -> time.get(IsoFields.WEEK_BASED_YEAR));
        case "H" -> number(2, '0', LocalDateTime::getHour);
        case "I" -> number(2, '0', time -> (time.getHour() + 11) % 12 + 1);
        case "j" -> number(3, '0', LocalDateTime::getDayOfYear);
        case "k" -> number(2, ' ', LocalDateTime::getHour);
        case "l" -> number(2, ' ', time -> (time.getHour() + 11) % 12 + 1);
        case "m" -> number(2, '0', LocalDateTime::getMonthValue);
        case "M" -> number(2, '0', LocalDateTime::getMinute);
        case "n" -> text(moment -> "\n");
        case "p", "P" -> halfOfDay(letter.equals("P") || flags.contains("#"));
        case "r" -> composite("%I:%M:%S %p");
        case "R" -> composite("%H:%M");
        case "s" -> text(moment -> Long.toString(moment.epochSecond()));
        case "S" -> number(2, '0', LocalDateTime::getSecond);
        case "t" -> text(moment -> "\t");
        case "T", "X" -> composite("%H:%M:%S");
        case "u" -> number(1, '0', time -> time.getDayOfWeek().getValue());
        case "U" ->
            number(
                2, '0', time -> (time.getDayOfYear() + 6 - time.getDayOfWeek().getValue() % 7) / 7);
        case "V" -> number(2, '0', time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
        case "w" -> number(1, '0', time -> time.getDayOfWeek().getValue() % 7);
        case "W" ->
            number(2, '0', time -> (time.getDayOfYear() + 7 - time.getDayOfWeek().getValue()) / 7);
        case "y" -> number(2, '0', time -> time.getYear() % 100);
        case "Y" -> number(1, '0', LocalDateTime::getYear);
        case "z" -> text(Moment::offset);
        case "Z" -> text(Moment::zoneName);
        case "%" -> text(moment -> "%");
        default -> text(moment -> written);
      };
    }

    /** The last of the padding flags, or {@code otherwise}. */
    private char paddingFlag(char otherwise) {
      int last = CharMatcher.anyOf("-_0").lastIndexIn(flags);
      return last < 0 ? otherwise : flags.charAt(last);
    }

    private String widened(String text) {
      return Strings.padStart(text, width, paddingFlag('_') == '0' ? '0' : ' ');
    }

    private Function<Moment, String> text(Function<Moment, String> value) {
      return moment ->
          widened(
              flags.contains("^") ? Ascii.toUpperCase(value.apply(moment)) : value.apply(moment));
    }

    private Function<Moment, String> name(Function<Moment, String> value) {
      return text(flags.contains("#") ? value.andThen(Ascii::toUpperCase) : value);
    }

    private Function<Moment, String> halfOfDay(boolean lowerCase) {
      return moment ->
          widened(
              (moment.time().getHour() < 12 ? List.of("AM", "am") : List.of("PM", "pm"))
                  .get(lowerCase ? 1 : 0));
    }

    private Function<Moment, String> composite(String pattern) {
      // Compiled on use, so that a long pattern of these takes little memory.
      return text(moment -> new Strftime(AtomArguments.of(pattern)).format(moment));
    }

    private Function<Moment, String> number(
        int digits, char fill, ToIntFunction<LocalDateTime> value) {
      char flag = paddingFlag(fill == '0' ? '0' : '_');
      int length = flag == '-' ? width : Math.max(width, digits);
      return moment ->
          Strings.padStart(
              Integer.toString(value.applyAsInt(moment.time())), length, flag == '0' ? '0' : ' ');
    }
  }
}
