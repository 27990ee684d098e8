package io.reffilter.format.builtin;

import com.google.common.base.Ascii;
import io.reffilter.core.Fields;
import io.reffilter.core.values.GitText;
import io.reffilter.core.values.Trailer;
import io.reffilter.core.values.Trailers;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code %(trailers)} with its options. */
final class TrailersAtom {
  private static final int MAX_SEPARATOR_CHARS = 1024;

  private final Set<String> keys = new HashSet<>();
  private boolean only;
  private boolean unfold;
  private boolean keyOnly;
  private boolean valueOnly;
  private @Nullable String separator;
  private @Nullable String keyValueSeparator;

  private TrailersAtom(AtomArguments arguments) {
    for (AtomArguments option : options(arguments)) {
      switch (option.key()) {
        case "key" -> {
          keys.add(comparable(GitText.of(option.value().text())));
          only = true;
        }
        case "only" -> only = option.asBoolean();
        case "unfold" -> unfold = option.asBoolean();
        case "keyonly" -> keyOnly = option.asBoolean();
        case "valueonly" -> valueOnly = option.asBoolean();
        case "separator" -> separator = separatorOf(option);
        case "key_value_separator" -> keyValueSeparator = separatorOf(option);
        default ->
            throw option.unknown(
                "key",
                "only",
                "unfold",
                "keyonly",
                "valueonly",
                "separator",
                "key_value_separator");
      }
    }
  }

  static AtomValue parse(AtomArguments arguments) {
    return AtomValue.of(Fields.trailers().map(new TrailersAtom(arguments)::render));
  }

  /** Git lets a comma end these lists of options. */
  static List<AtomArguments> options(AtomArguments arguments) {
    List<AtomArguments> options = arguments.split();
    return arguments.text().endsWith(",") ? options.subList(0, options.size() - 1) : options;
  }

  private static String comparable(GitText key) {
    String text = Ascii.toLowerCase(key.toLatin1());
    return text.endsWith(":") ? text.substring(0, text.length() - 1) : text;
  }

  private static String separatorOf(AtomArguments option) {
    String written = option.hasValue() ? GitText.of(option.value().text()).toLatin1() : "";
    if (written.length() > MAX_SEPARATOR_CHARS) {
      throw option.error("a separator may have at most " + MAX_SEPARATOR_CHARS + " bytes");
    }
    return Pattern.compile("%(%|n|x\\p{XDigit}{2})")
        .matcher(written)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    switch (escape.group(1)) {
                      case "%" -> "%";
                      case "n" -> "\n";
                      default ->
                          String.valueOf(
                              (char) HexFormat.fromHexDigits(escape.group(1).substring(1)));
                    }));
  }

  private GitText render(Trailers trailers) {
    if (!only
        && !unfold
        && !keyOnly
        && !valueOnly
        && keys.isEmpty()
        && separator == null
        && keyValueSeparator == null) {
      return trailers.text();
    }
    StringBuilder text = new StringBuilder();
    for (Trailer trailer : trailers.entries()) {
      GitText key = trailer.key();
      if (key == null
          ? only
          : !keys.isEmpty() && !keys.contains(Ascii.toLowerCase(key.toLatin1()))) {
        continue;
      }
      text.append(separator == null || text.isEmpty() ? "" : separator);
      if (key != null) {
        append(key, trailer, text);
      } else {
        text.append(trailer.value().toLatin1());
        while (separator != null
            && !text.isEmpty()
            && " \t\r\n".indexOf(text.charAt(text.length() - 1)) >= 0) {
          text.setLength(text.length() - 1);
        }
      }
      text.append(separator == null ? "\n" : "");
    }
    return GitText.ofLatin1(text.toString()).withFallback(trailers.text().fallback());
  }

  private void append(GitText key, Trailer trailer, StringBuilder text) {
    if (!valueOnly) {
      text.append(key.toLatin1());
    }
    if (!keyOnly && !valueOnly) {
      text.append(keyValueSeparator != null ? keyValueSeparator : trailer.separator().toLatin1());
    }
    if (!keyOnly) {
      text.append((unfold ? trailer.unfoldedValue() : trailer.value()).toLatin1());
    }
  }
}
