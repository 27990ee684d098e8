package io.reffilter.format.parse;

import io.reffilter.format.errors.FormatException;
import io.reffilter.format.grammar.FormatLexer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Says in our own words why the grammar refused a condition. */
public final class ConditionErrors {
  /** What the tokens so far end with. */
  private enum State {
    NOTHING,
    OPERAND,
    OPERATOR,
    TEST
  }

  private final String text;
  private final FormatLexer lexer;
  private final Deque<Token> openParentheses = new ArrayDeque<>();
  private State state = State.NOTHING;
  private @Nullable Token previous;

  private ConditionErrors(String text, FormatLexer lexer) {
    this.text = text;
    this.lexer = lexer;
  }

  public static FormatException explain(String text, FormatLexer lexer) {
    ConditionErrors errors = new ConditionErrors(text, lexer);
    while (true) {
      Token token = lexer.nextToken();
      FormatException error = errors.take(token);
      if (error != null) {
        return error;
      }
      errors.previous = token;
    }
  }

  /**
   * Null if the token may stand here. The end of the text never may, since the grammar has refused
   * it.
   */
  private @Nullable FormatException take(Token token) {
    if (token.getType() == FormatLexer.STRAY) {
      String sign = written(token);
      return at(
          token,
          "&|".contains(sign)
              ? "write '" + sign + sign + "', or put the value in quotes"
              : "this quote is never closed");
    }
    return state == State.NOTHING || state == State.OPERATOR
        ? takeOperand(token)
        : takeAfterOperand(token);
  }

  private @Nullable FormatException takeOperand(Token token) {
    int type = token.getType();
    if (type == FormatLexer.OPEN || type == FormatLexer.BARE || type == FormatLexer.QUOTED) {
      state = state == State.NOTHING ? State.OPERAND : State.TEST;
      return type == FormatLexer.OPEN ? takeAtom(token) : null;
    }
    if (state == State.NOTHING && (type == FormatLexer.NOT || type == FormatLexer.LEFT)) {
      if (type == FormatLexer.LEFT) {
        openParentheses.push(token);
      }
      return null;
    }
    String after = previous == null ? "" : " after '" + written(previous) + "'";
    if (state == State.NOTHING) {
      return at(token, "expected a test such as %(ahead:main) > 3" + after);
    }
    String hint =
        type == FormatLexer.OPERATOR
            ? "; the operators are =, !=, <, <=, >, >= and ~"
            : type == Token.EOF
                ? ""
                : "; to mean '" + written(token) + "' as text, put the value in quotes";
    return at(token, "expected a value or an atom" + after + hint);
  }

  private @Nullable FormatException takeAtom(Token open) {
    for (Token token = lexer.nextToken();
        token.getType() != FormatLexer.CLOSE;
        token = lexer.nextToken()) {
      switch (token.getType()) {
        case Token.EOF -> {
          return at(open, "this %( has no closing parenthesis");
        }
        case FormatLexer.IF,
            FormatLexer.THEN,
            FormatLexer.ELSE,
            FormatLexer.END,
            FormatLexer.ALIGN -> {
          return at(
              token,
              "%(" + written(token) + ") belongs to formats, and has no place in a condition");
        }
        default -> {}
      }
    }
    return null;
  }

  private @Nullable FormatException takeAfterOperand(Token token) {
    switch (token.getType()) {
      case FormatLexer.AND, FormatLexer.OR -> state = State.NOTHING;
      case FormatLexer.OPERATOR -> {
        if (state == State.TEST) {
          return at(
              token,
              "join comparisons with 'and' or 'or'; a value with '"
                  + written(token)
                  + "' in it needs quotes");
        }
        state = State.OPERATOR;
      }
      case FormatLexer.RIGHT -> {
        if (openParentheses.poll() == null) {
          return at(token, "this ) has no ( to close");
        }
        state = State.TEST;
      }
      case Token.EOF -> {
        return at(openParentheses.element(), "this ( is never closed");
      }
      default -> {
        boolean afterWord = previous != null && previous.getType() == FormatLexer.BARE;
        return at(
            token,
            "expected "
                + (state == State.OPERAND ? "an operator, " : "")
                + "'and' or 'or'"
                + (afterWord ? "; a value with blanks or signs in it needs quotes" : ""));
      }
    }
    return null;
  }

  private String written(Token token) {
    return text.substring(token.getStartIndex(), token.getStopIndex() + 1);
  }

  private FormatException at(Token token, String reason) {
    return new FormatException(reason, text, token.getStartIndex(), null);
  }
}
