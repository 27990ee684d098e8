package io.reffilter.format;

import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.Block;
import io.reffilter.format.terminal.DisplayWidth;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** {@code %(align)}, which pads the enclosed text. */
record AlignBlock(FormatLimits limits) implements Block {
  /** The index of each is how many halves of the padding go in front. */
  private static final List<String> POSITIONS = List.of("left", "middle", "right");

  @Override
  public BiFunction<GitText, RefItem, @Nullable GitText> parse(AtomArguments arguments) {
    int width = -1;
    int position = 0;
    for (AtomArguments option : arguments.split()) {
      boolean named = option.key().equals("width") || option.key().equals("position");
      AtomArguments value = named ? option.value() : option;
      if (option.key().equals("width") || (!named && value.text().matches("\\s*[-+]?\\d+"))) {
        width = width(value);
      } else {
        position = POSITIONS.indexOf(value.text());
        if (position < 0) {
          throw named
              ? value.unknown("left", "middle", "right")
              : value.unknown("left", "middle", "right", "width", "position");
        }
      }
    }
    if (width < 0) {
      throw arguments.error("%(align) needs a width, as in %(align:20)");
    }
    return padding(width, position);
  }

  private int width(AtomArguments value) {
    boolean beyondInt = value.text().matches("[1-9]\\d{9,}");
    if (beyondInt || value.asInt(0, Integer.MAX_VALUE) > limits.maxAlignWidth) {
      throw value.error(
          "the width is over the limit of " + limits.maxAlignWidth + " (maxAlignWidth)");
    }
    return value.asInt(0, Integer.MAX_VALUE);
  }

  private BiFunction<GitText, RefItem, @Nullable GitText> padding(int width, int halvesBefore) {
    return (held, ref) -> {
      GitText text = Output.beforeNul(held);
      int missing = width - DisplayWidth.countingColorCodes(text);
      if (missing <= 0) {
        return text;
      }
      Output.checkHeld((long) text.length() + missing, limits.maxHeldBytes);
      int before = (int) ((long) missing * halvesBefore / 2);
      return GitText.ofLatin1(" ".repeat(before) + text.toLatin1() + " ".repeat(missing - before));
    };
  }
}
