package io.reffilter.core.internal.base.regex;

import com.google.common.collect.Lists;
import io.reffilter.core.internal.base.regex.RegexNode.Anchor;
import io.reffilter.core.internal.base.regex.RegexNode.Either;
import io.reffilter.core.internal.base.regex.RegexNode.Group;
import io.reffilter.core.internal.base.regex.RegexNode.OneOf;
import io.reffilter.core.internal.base.regex.RegexNode.Repeat;
import io.reffilter.core.internal.base.regex.RegexNode.Sequence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Follows all paths through an expression at once, visiting a state at most once per character. */
final class RegexAutomaton {
  private static final int MAX_SIZE = 10_000;

  /** Leads to its successors if it has no test, or if its test (a character or anchor) passes. */
  private static final class State {
    final @Nullable RegexNode test;
    final List<State> successors;
    long visitedInRound;

    State(@Nullable RegexNode test, State... successors) {
      this.test = test;
      this.successors = Lists.newArrayList(successors);
    }
  }

  private final State start;
  private int size;
  private boolean hasBackReference;
  private long round;

  private RegexAutomaton(RegexNode expression) {
    start = compile(expression, new State(null));
  }

  /** Null if the expression has a back reference, or is too large with its repeats expanded. */
  static @Nullable RegexAutomaton of(RegexNode expression) {
    RegexAutomaton automaton = new RegexAutomaton(expression);
    return automaton.isGivenUp() ? null : automaton;
  }

  private boolean isGivenUp() {
    return hasBackReference || size > MAX_SIZE;
  }

  private State compile(RegexNode node, State next) {
    size++;
    if (isGivenUp()) {
      return next;
    } else if (node instanceof OneOf || node instanceof Anchor) {
      return new State(node, next);
    } else if (node instanceof Group group) {
      return compile(group.body(), next);
    } else if (node instanceof Either either) {
      return new State(null, compile(either.first(), next), compile(either.second(), next));
    } else if (node instanceof Repeat repeat) {
      return compileRepeat(repeat, next);
    } else if (node instanceof Sequence sequence) {
      State first = next;
      for (RegexNode part : Lists.reverse(sequence.parts())) {
        first = compile(part, first);
      }
      return first;
    }
    hasBackReference = true;
    return next;
  }

  private State compileRepeat(Repeat repeat, State next) {
    State first = next;
    int required = repeat.min();
    if (repeat.max() == Repeat.UNBOUNDED) {
      State loop = new State(null, next);
      State body = compile(repeat.body(), loop);
      loop.successors.add(body);
      first = required == 0 ? loop : body;
      required--;
    } else {
      for (int i = required; i < repeat.max() && !isGivenUp(); i++) {
        first = new State(null, compile(repeat.body(), first), next);
      }
    }
    for (int i = 0; i < required && !isGivenUp(); i++) {
      first = compile(repeat.body(), first);
    }
    return first;
  }

  boolean isFoundIn(String text, IntConsumer meter) {
    Deque<State> here = new ArrayDeque<>();
    List<State> afterCharacter = new ArrayList<>();
    for (int at = 0; at <= text.length(); ) {
      int c = at < text.length() ? text.codePointAt(at) : -1;
      int visits = 0;
      round++;
      for (State state = start; state != null; state = here.poll()) {
        if (state.visitedInRound == round) {
          continue;
        }
        state.visitedInRound = round;
        visits++;
        if (state.successors.isEmpty()) {
          return true;
        } else if (state.test instanceof OneOf one) {
          if (c >= 0 && one.members().test(c)) {
            afterCharacter.add(state.successors.get(0));
          }
        } else if (!(state.test instanceof Anchor anchor) || anchor.holds(text, at)) {
          here.addAll(state.successors);
        }
      }
      meter.accept(visits);
      here.addAll(afterCharacter);
      afterCharacter.clear();
      at += Character.charCount(c);
    }
    return false;
  }
}
