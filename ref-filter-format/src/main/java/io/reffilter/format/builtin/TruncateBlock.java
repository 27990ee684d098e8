package io.reffilter.format.builtin;

import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.Block;
import io.reffilter.format.terminal.DisplayWidth;
import io.reffilter.format.text.Characters;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** {@code %(truncate)}, which cuts the enclosed text as {@code git log} does. */
final class TruncateBlock implements Block {
  private static final String DOTS = "..";

  @Override
  public BiFunction<GitText, RefItem, @Nullable GitText> parse(AtomArguments arguments) {
    List<AtomArguments> options = arguments.split();
    if (options.isEmpty() || options.size() > 2) {
      throw (options.isEmpty() ? arguments : options.get(2))
          .error("expected a width and at most a side, as in %(truncate:20,left)");
    }
    int width = options.get(0).asInt(1, Integer.MAX_VALUE);
    int cellsBefore =
        switch (options.size() == 1 ? "right" : options.get(1).text()) {
          case "left" -> 0;
          case "middle" -> width / 2 - 1;
          case "right" -> width - DOTS.length();
          default -> throw options.get(1).unknown("left", "middle", "right");
        };
    return (text, ref) -> {
      int excess = DisplayWidth.of(withoutHyperlinkCodes(text)) - width;
      return excess <= 0 ? text : cut(text, cellsBefore, cellsBefore + excess + DOTS.length());
    };
  }

  /**
   * Puts the dots in place of the characters that start in the cells from {@code from} up to {@code
   * to}. Text that is not UTF-8 stays whole, since nobody can tell where its characters end.
   */
  private static GitText cut(GitText text, int from, int to) {
    String bytes = text.toLatin1();
    StringBuilder kept = new StringBuilder();
    boolean hasDots = false;
    boolean letterIsCut = false;
    for (int at = 0, cell = 0, end; at < bytes.length(); at = end) {
      end = Characters.afterHyperlinkCode(text, at);
      if (end > at) {
        kept.append(bytes, at, end);
        continue;
      }
      int first = text.byteAt(at);
      int length = first < 0x80 ? 1 : Characters.length(first);
      int codePoint = first < 0x80 ? first : Characters.decode(text, at, length);
      if (codePoint < 0) {
        return text;
      }
      end = first == Characters.ESCAPE ? Characters.afterEscape(text, at) : at + length;
      int cells = DisplayWidth.of(text.slice(at, end));
      letterIsCut = cells > 0 ? cell >= from && cell < to : letterIsCut;
      if (!letterIsCut || (cells == 0 && standsAlone(codePoint))) {
        kept.append(bytes, at, end);
      } else if (!hasDots) {
        kept.append(DOTS);
        hasDots = true;
      }
      cell += cells;
    }
    return GitText.ofLatin1(kept.toString());
  }

  private static GitText withoutHyperlinkCodes(GitText text) {
    if (text.indexOf((char) Characters.ESCAPE, 0) < 0) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      int end = Characters.afterHyperlinkCode(text, at);
      if (end == at) {
        shown.append((char) text.byteAt(end++));
      }
      at = end;
    }
    return GitText.ofLatin1(shown.toString());
  }

  /** Of what takes no cell, only a combining mark belongs to the letter before it. */
  private static boolean standsAlone(int codePoint) {
    return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.FORMAT;
  }
}
