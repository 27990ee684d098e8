package io.reffilter.core.internal.base.regex;

import java.util.List;
import java.util.function.IntPredicate;

/** A part of a parsed regular expression. */
sealed interface RegexNode {
  /** Matches one code point that {@code members} accepts. */
  record OneOf(IntPredicate members) implements RegexNode {}

  record Sequence(List<RegexNode> parts) implements RegexNode {}

  record Either(RegexNode first, RegexNode second) implements RegexNode {}

  record Repeat(RegexNode body, int min, int max) implements RegexNode {
    static final int UNBOUNDED = Integer.MAX_VALUE;
  }

  record Group(int number, RegexNode body) implements RegexNode {}

  record BackReference(int number) implements RegexNode {}

  /** Tests a position in the text, and consumes no character. */
  enum Anchor implements RegexNode {
    START,
    END,
    WORD_START,
    WORD_END,
    WORD_EDGE,
    NO_WORD_EDGE;

    boolean holds(String text, int at) {
      return switch (this) {
        case START -> at == 0;
        case END -> at == text.length();
        case WORD_START -> !wordBefore(text, at) && wordAfter(text, at);
        case WORD_END -> wordBefore(text, at) && !wordAfter(text, at);
        case WORD_EDGE -> wordBefore(text, at) != wordAfter(text, at);
        case NO_WORD_EDGE -> wordBefore(text, at) == wordAfter(text, at);
      };
    }

    private static boolean wordBefore(String text, int at) {
      return at > 0 && isWord(text.codePointBefore(at));
    }

    private static boolean wordAfter(String text, int at) {
      return at < text.length() && isWord(text.codePointAt(at));
    }

    private static boolean isWord(int c) {
      return c == '_' || Character.isLetterOrDigit(c);
    }
  }
}
