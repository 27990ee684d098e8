package io.reffilter.format.builtin;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import io.reffilter.core.Field;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code %(color:...)}, with the colour names of git-config(1). */
final class ColorAtom {
  private static final List<String> COLORS =
      List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");
  private static final Map<String, Integer> ATTRIBUTES =
      Map.of("bold", 1, "dim", 2, "italic", 3, "ul", 4, "blink", 5, "reverse", 7, "strike", 9);
  private static final int FOREGROUND = 30;
  private static final int BACKGROUND = 40;
  private static final int BRIGHT = 60;
  private static final int ATTRIBUTE_OFF = 20;

  private ColorAtom() {}

  static AtomValue parse(AtomArguments arguments) {
    String text = arguments.require("a colour");
    boolean reset = false;
    SortedSet<Integer> attributes = new TreeSet<>();
    List<String> colors = new ArrayList<>();
    for (Matcher words = Pattern.compile("\\S+").matcher(text); words.find(); ) {
      AtomArguments word = arguments.slice(words.start(), words.end());
      String color =
          color(Ascii.toLowerCase(word.text()), colors.isEmpty() ? FOREGROUND : BACKGROUND);
      if (Ascii.equalsIgnoreCase(word.text(), "reset")) {
        reset = true;
      } else if (color == null) {
        attributes.add(attribute(word));
      } else if (colors.size() == 2) {
        throw word.error("a third colour, after the foreground and the background");
      } else {
        colors.add(color);
      }
    }
    List<String> codes = new ArrayList<>(reset ? List.of("") : List.of());
    attributes.forEach(code -> codes.add(code.toString()));
    colors.removeIf(String::isEmpty);
    codes.addAll(colors);
    GitText escape = GitText.of(codes.isEmpty() ? "" : "\033[" + String.join(";", codes) + "m");
    return AtomValue.of(Field.of("color", ref -> escape)).withKind(AtomValue.Kind.COLOR);
  }

  private static int attribute(AtomArguments word) {
    String text = word.text();
    boolean off = text.startsWith("no");
    Integer code = ATTRIBUTES.get(off ? text.substring(text.startsWith("no-") ? 3 : 2) : text);
    if (code == null) {
      throw word.unknown(
          Stream.of(
                  COLORS, new TreeSet<>(ATTRIBUTES.keySet()), List.of("normal", "default", "reset"))
              .flatMap(Collection::stream)
              .toArray(String[]::new));
    }
    // One code ends both bold and dim.
    return off ? ATTRIBUTE_OFF + Math.max(code, 2) : code;
  }

  /** Empty for "normal", which changes nothing; null if the word is no colour. */
  private static @Nullable String color(String word, int plane) {
    if (word.equals("normal") || word.equals("-1")) {
      return "";
    }
    if (word.equals("default")) {
      return Integer.toString(plane + 9);
    }
    if (word.startsWith("#") && word.matches("#(\\p{XDigit}{3}){1,2}")) {
      int rgb =
          HexFormat.fromHexDigits(
              word.length() == 4 ? word.substring(1).replaceAll("\\w", "$0$0") : word.substring(1));
      return (plane + 8) + ";2;" + (rgb >> 16) + ";" + (rgb >> 8 & 0xff) + ";" + (rgb & 0xff);
    }
    boolean bright = word.startsWith("bright");
    int named = COLORS.indexOf(bright ? word.substring("bright".length()) : word);
    Integer number = named >= 0 ? Integer.valueOf(bright ? named + 8 : named) : Ints.tryParse(word);
    if (number == null || number < 0 || number > 255) {
      return null;
    }
    return number < 16
        ? Integer.toString(plane + number % 8 + (number < 8 ? 0 : BRIGHT))
        : (plane + 8) + ";5;" + number;
  }
}
