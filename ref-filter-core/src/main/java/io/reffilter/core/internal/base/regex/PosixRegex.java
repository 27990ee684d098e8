package io.reffilter.core.internal.base.regex;

import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.internal.base.work.Progress;
import org.jspecify.annotations.Nullable;

/** A POSIX extended regular expression. Matching does bounded work and can be cancelled. */
public final class PosixRegex {
  private static final long BASE_STEPS = 100_000_000;
  private static final long STEPS_PER_CHARACTER = 4000;

  private final RegexNode expression;
  private final @Nullable RegexAutomaton automaton;
  private final Progress progress;
  private long stepsLeft = BASE_STEPS;

  public PosixRegex(String source, Progress progress) {
    this.progress = progress;
    expression = RegexParser.parse(source);
    automaton = RegexAutomaton.of(expression);
  }

  public boolean isFoundIn(String text) {
    stepsLeft += STEPS_PER_CHARACTER * text.length();
    return automaton != null
        ? automaton.isFoundIn(text, this::spend)
        : new RegexBacktracker(text, this::spend).finds(expression);
  }

  private void spend(int steps) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw new LimitExceededException(
          "the regular expression in a revision repeats or backtracks too much", null);
    }
    progress.steps(steps);
  }
}
