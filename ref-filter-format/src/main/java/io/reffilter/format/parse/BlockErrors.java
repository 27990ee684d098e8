package io.reffilter.format.parse;

import io.reffilter.format.errors.FormatException;
import io.reffilter.format.grammar.FormatLexer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Says in our own words why the grammar refused a format: a tag or a parenthesis is out of place.
 */
public final class BlockErrors {
  /** A block that is open, and the last of its tags so far. */
  private record Block(int start, int lastTag) {}

  private BlockErrors() {}

  public static FormatException explain(String format, FormatLexer lexer) {
    Deque<Block> open = new ArrayDeque<>();
    int start = -1;
    int tag = FormatLexer.WORD;
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      switch (token.getType()) {
        case FormatLexer.OPEN -> {
          start = token.getStartIndex();
          tag = FormatLexer.WORD;
        }
        case FormatLexer.IF,
            FormatLexer.THEN,
            FormatLexer.ELSE,
            FormatLexer.END,
            FormatLexer.ALIGN ->
            tag = token.getType();
        case FormatLexer.CLOSE -> {
          String reason = misplaced(tag, open.isEmpty() ? Token.EOF : open.element().lastTag());
          if (reason != null) {
            return new FormatException(reason, format, start, null);
          }
          apply(tag, start, open);
          start = -1;
        }
        default -> {}
      }
    }
    if (start >= 0) {
      return new FormatException("this %( has no closing parenthesis", format, start, null);
    }
    Block block = open.element();
    String reason =
        switch (block.lastTag()) {
          case FormatLexer.ALIGN -> "this %(align) has no %(end)";
          case FormatLexer.IF -> "this %(if) has no %(then) and no %(end)";
          default -> "this %(if) has no %(end)";
        };
    return new FormatException(reason, format, block.start(), null);
  }

  private static void apply(int tag, int start, Deque<Block> open) {
    switch (tag) {
      case FormatLexer.IF, FormatLexer.ALIGN -> open.push(new Block(start, tag));
      case FormatLexer.THEN, FormatLexer.ELSE -> open.push(new Block(open.pop().start(), tag));
      case FormatLexer.END -> open.pop();
      default -> {}
    }
  }

  /** Null if {@code tag} may follow {@code last}, which is the end of input outside all blocks. */
  private static @Nullable String misplaced(int tag, int last) {
    return switch (tag) {
      case FormatLexer.THEN ->
          switch (last) {
            case FormatLexer.IF -> null;
            case FormatLexer.THEN, FormatLexer.ELSE -> "this %(if) already has a %(then)";
            default -> "%(then) must stand directly inside an %(if)";
          };
      case FormatLexer.ELSE ->
          switch (last) {
            case FormatLexer.THEN -> null;
            case FormatLexer.IF -> "%(else) needs a %(then) before it";
            case FormatLexer.ELSE -> "this %(if) already has an %(else)";
            default -> "%(else) must stand directly inside an %(if)";
          };
      case FormatLexer.END ->
          switch (last) {
            case Token.EOF -> "%(end) has no %(if) or %(align) to close";
            case FormatLexer.IF -> "%(if) needs a %(then) before its %(end)";
            default -> null;
          };
      default -> null;
    };
  }
}
