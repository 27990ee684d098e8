package io.reffilter.core.internal.base.regex;

import com.google.common.collect.Lists;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.internal.base.regex.RegexNode.Anchor;
import io.reffilter.core.internal.base.regex.RegexNode.BackReference;
import io.reffilter.core.internal.base.regex.RegexNode.Either;
import io.reffilter.core.internal.base.regex.RegexNode.Group;
import io.reffilter.core.internal.base.regex.RegexNode.OneOf;
import io.reffilter.core.internal.base.regex.RegexNode.Repeat;
import io.reffilter.core.internal.base.regex.RegexNode.Sequence;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Tries the paths through an expression one by one, for expressions that have no automaton. */
final class RegexBacktracker {
  private static final int MAX_CHOICES = 50_000;
  private static final int MAX_REFERENCE = 9;

  /**
   * A linked list of what is left to match. If {@code since} is not {@link #NOT_BEGUN}, the entry
   * marks the end of the body of a group or repetition, which began at that index of the text.
   */
  private record Rest(RegexNode node, int since, @Nullable Rest next) {}

  private static final int NOT_BEGUN = -1;

  /** An untried path: match {@code rest} from each index, {@code at} down to {@code lowest}. */
  private static final class Choice {
    final @Nullable Rest rest;
    final int lowest;
    final int[] spans;
    int at;

    Choice(@Nullable Rest rest, int at, int lowest, int[] spans) {
      this.rest = rest;
      this.at = at;
      this.lowest = lowest;
      this.spans = spans;
    }
  }

  private final String text;
  private final IntConsumer meter;
  private final Deque<Choice> choices = new ArrayDeque<>();
  private @Nullable Rest rest;
  private int at;

  /** The start and end of each group. Choices share this array, so copy it before changing it. */
  private int[] spans = new int[2 * (MAX_REFERENCE + 1)];

  RegexBacktracker(String text, IntConsumer meter) {
    this.text = text;
    this.meter = meter;
    Arrays.fill(spans, NOT_BEGUN);
  }

  boolean finds(RegexNode expression) {
    choices.push(new Choice(new Rest(expression, NOT_BEGUN, null), text.length(), 0, spans));
    for (boolean alive = backtrack(); alive; meter.accept(1)) {
      Rest first = rest;
      if (first == null) {
        return true;
      }
      rest = first.next();
      if (first.since() != NOT_BEGUN) {
        end(first.node(), first.since());
      } else {
        alive = begin(first.node()) || backtrack();
      }
    }
    return false;
  }

  private boolean backtrack() {
    Choice choice = choices.peek();
    if (choice == null) {
      return false;
    }
    rest = choice.rest;
    at = choice.at;
    spans = choice.spans;
    if (at > choice.lowest) {
      choice.at -= Character.charCount(text.codePointBefore(at));
    } else {
      choices.pop();
    }
    return true;
  }

  private void remember(@Nullable Rest other, int lowest) {
    if (choices.size() == MAX_CHOICES) {
      throw new LimitExceededException(
          "the regular expression in a revision backtracks too much: over "
              + MAX_CHOICES
              + " open choices",
          null);
    }
    choices.push(new Choice(other, at, lowest, spans));
  }

  private void expect(RegexNode node) {
    rest = new Rest(node, NOT_BEGUN, rest);
  }

  private boolean begin(RegexNode node) {
    if (node instanceof OneOf one) {
      return take(one);
    } else if (node instanceof Anchor anchor) {
      return anchor.holds(text, at);
    } else if (node instanceof BackReference reference) {
      return takeAgain(reference.number());
    } else if (node instanceof Repeat repeat) {
      return beginRepeat(repeat);
    } else if (node instanceof Sequence sequence) {
      meter.accept(sequence.parts().size());
      Lists.reverse(sequence.parts()).forEach(this::expect);
    } else if (node instanceof Either either) {
      remember(new Rest(either.second(), NOT_BEGUN, rest), at);
      expect(either.first());
    } else if (node instanceof Group group) {
      rest = new Rest(group, at, rest);
      expect(group.body());
    }
    return true;
  }

  private boolean take(OneOf one) {
    if (at == text.length() || !one.members().test(text.codePointAt(at))) {
      return false;
    }
    at += Character.charCount(text.codePointAt(at));
    return true;
  }

  private boolean takeAgain(int group) {
    if (spans[2 * group] == NOT_BEGUN) {
      return false;
    }
    for (int i = spans[2 * group]; i < spans[2 * group + 1]; i++) {
      meter.accept(1);
      if (at == text.length() || text.charAt(at++) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private boolean beginRepeat(Repeat repeat) {
    if (repeat.body() instanceof OneOf one) {
      return takeRun(one, repeat.min(), repeat.max());
    }
    if (repeat.max() > 0) {
      if (repeat.min() == 0) {
        remember(rest, at);
      }
      rest = new Rest(repeat, at, rest);
      expect(repeat.body());
    }
    return true;
  }

  /** One choice stands for all the shorter runs, so that a long message needs no more memory. */
  private boolean takeRun(OneOf one, int min, int max) {
    int lowest = at;
    int count = 0;
    while (count < max && take(one)) {
      lowest = ++count == min ? at : lowest;
      meter.accept(1);
    }
    if (count < min) {
      return false;
    }
    remember(rest, lowest);
    return backtrack();
  }

  private void end(RegexNode node, int since) {
    if (node instanceof Group group && group.number() <= MAX_REFERENCE) {
      spans = spans.clone();
      spans[2 * group.number()] = since;
      spans[2 * group.number() + 1] = at;
    } else if (node instanceof Repeat repeat && (at > since || repeat.min() > 0)) {
      // If this round matched nothing, all the rounds that are still required can do the same.
      expect(
          new Repeat(
              repeat.body(), at > since ? Math.max(repeat.min() - 1, 0) : 0, repeat.max() - 1));
    }
  }
}
