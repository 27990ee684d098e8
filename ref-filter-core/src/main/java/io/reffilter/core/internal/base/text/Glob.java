package io.reffilter.core.internal.base.text;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A pattern in git's wildmatch dialect, over raw strings.
 *
 * <p>Matching tracks the set of text positions that the pattern so far can end at. It never
 * backtracks, so no pattern takes exponential time.
 */
public final class Glob {
  // A step below 256 is that byte; a step from FIRST_SET on indexes `sets`.
  private static final int FIRST_SET = 256;
  private static final int ANY_BYTE = -1;
  private static final int ANY_NAME = -2;
  private static final int ANYTHING = -3;
  private static final int ANY_DIRECTORIES = -4;
  private static final int NOTHING = -5;

  // The meter is charged one unit for each BYTES_PER_STEP bytes scanned. To keep matching cheap, it
  // is called only once in STEPS_PER_METERING steps of the pattern.
  private static final int BYTES_PER_STEP = 64;
  private static final int STEPS_PER_METERING = 16;

  private final boolean pathAware;
  private final boolean ignoreCase;
  private final List<BitSet> sets = new ArrayList<>();
  private final int[] steps;
  private int stepCount;

  /** A pattern in which only {@code **} crosses a slash. */
  public static Glob ofPath(String pattern, boolean ignoreCase) {
    return new Glob(pattern, true, ignoreCase);
  }

  /** A pattern in which a slash is a byte like any other. */
  public static Glob ofName(String pattern, boolean ignoreCase) {
    return new Glob(pattern, false, ignoreCase);
  }

  /** The part of {@code pattern} before its first special character. */
  public static String literalPrefix(String pattern) {
    for (int i = 0; i < pattern.length(); i++) {
      if ("*?[\\".indexOf(pattern.charAt(i)) >= 0) {
        return pattern.substring(0, i);
      }
    }
    return pattern;
  }

  private Glob(String pattern, boolean pathAware, boolean ignoreCase) {
    this.pathAware = pathAware;
    this.ignoreCase = ignoreCase;
    steps = new int[pattern.length()];
    int at = 0;
    while (at < pattern.length()) {
      char c = pattern.charAt(at++);
      switch (c) {
        case '*' -> at = addStars(pattern, at - 1);
        case '[' -> at = addSet(pattern, at);
        case '?' -> add(ANY_BYTE);
        case '\\' -> add(at < pattern.length() ? pattern.charAt(at++) : NOTHING);
        default -> add(fold(c));
      }
    }
  }

  private void add(int step) {
    boolean repeats = step == ANY_DIRECTORIES && stepCount > 0 && steps[stepCount - 1] == step;
    if (!repeats) {
      steps[stepCount++] = step;
    }
  }

  private int addStars(String pattern, int start) {
    int end = start;
    while (end < pattern.length() && pattern.charAt(end) == '*') {
      end++;
    }
    boolean doubled = end - start > 1 && (start == 0 || pattern.charAt(start - 1) == '/');
    if (pathAware && doubled && pattern.startsWith("/", end)) {
      add(ANY_DIRECTORIES);
      return end + 1;
    }
    boolean wholeComponent = doubled && (end == pattern.length() || pattern.startsWith("\\/", end));
    add(!pathAware || wholeComponent ? ANYTHING : ANY_NAME);
    return end;
  }

  private int addSet(String pattern, int start) {
    BracketExpression bracket = BracketExpression.parse(pattern, start, ignoreCase);
    if (bracket == null) {
      add(NOTHING);
      return pattern.length();
    }
    add(FIRST_SET + sets.size());
    sets.add(bracket.members());
    return bracket.end();
  }

  private char fold(char c) {
    return ignoreCase ? Ascii.toLowerCase(c) : c;
  }

  public boolean matches(String text) {
    return matches(text, steps -> {});
  }

  /** Reports the work done to {@code meter}, which can end a long match by throwing. */
  public boolean matches(String text, IntConsumer meter) {
    meter.accept(1 + text.length() / BYTES_PER_STEP);
    int length = text.length();
    boolean[] reached = new boolean[length + 1];
    reached[0] = true;
    int low = 0;
    int high = 0;
    for (int i = 0; i < stepCount; i++) {
      int step = steps[i];
      if (i % STEPS_PER_METERING == STEPS_PER_METERING - 1) {
        meter.accept(1 + length / (BYTES_PER_STEP / STEPS_PER_METERING));
      }
      if (step == ANY_NAME || step == ANYTHING || step == ANY_DIRECTORIES) {
        for (int at = low; at < length; at++) {
          boolean slash = text.charAt(at) == '/';
          reached[at + 1] |= step == ANY_NAME ? reached[at] && !slash : step == ANYTHING || slash;
        }
        high = length;
        continue;
      }
      high = Math.min(high + 1, length);
      for (int at = high; at > low; at--) {
        reached[at] = reached[at - 1] && accepts(step, fold(text.charAt(at - 1)));
      }
      reached[low] = false;
      while (low <= high && !reached[low]) {
        low++;
      }
      if (low > high) {
        return false;
      }
    }
    return reached[length];
  }

  private boolean accepts(int step, char c) {
    if (step != ANY_BYTE && step < FIRST_SET) {
      return step == c;
    }
    return !(pathAware && c == '/') && (step == ANY_BYTE || sets.get(step - FIRST_SET).get(c));
  }
}
