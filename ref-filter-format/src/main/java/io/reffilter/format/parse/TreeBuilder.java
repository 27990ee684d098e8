package io.reffilter.format.parse;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.values.GitText;
import io.reffilter.format.errors.FormatException;
import io.reffilter.format.grammar.FormatLexer;
import io.reffilter.format.grammar.FormatParser;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Runs the grammar, and turns its parse tree into nodes and its errors into our own words. */
public final class TreeBuilder {
  private final String format;
  private final CommonTokenStream tokens;

  /** Where each token starts, in chars; ANTLR counts code points. */
  private final int[] offsets;

  private TreeBuilder(String format) {
    this.format = format;
    FormatLexer lexer = new FormatLexer(CharStreams.fromString(format));
    lexer.removeErrorListeners();
    tokens = new CommonTokenStream(lexer);
    tokens.fill();
    offsets = new int[tokens.size()];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] =
          format.offsetByCodePoints(
              offsets[i - 1], tokens.get(i).getStartIndex() - tokens.get(i - 1).getStartIndex());
    }
  }

  public static List<Node> parse(String format, int maxNesting) {
    TreeBuilder builder = new TreeBuilder(format);
    builder.checkNesting(maxNesting);
    FormatParser parser = new FormatParser(builder.tokens);
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    try {
      return builder.sequence(parser.format().sequence());
    } catch (ParseCancellationException e) {
      throw builder.explain((RecognitionException) requireNonNull(e.getCause()));
    }
  }

  /** Comes before parsing, which recurses. */
  private void checkNesting(int maxNesting) {
    int depth = 0;
    for (Token token : tokens.getTokens()) {
      depth +=
          switch (token.getType()) {
            case FormatLexer.IF, FormatLexer.ALIGN -> 1;
            case FormatLexer.END -> -1;
            default -> 0;
          };
      if (depth > maxNesting) {
        throw error("blocks nest deeper than the limit of " + maxNesting + " (maxNesting)", token);
      }
    }
  }

  private List<Node> sequence(FormatParser.@Nullable SequenceContext sequence) {
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; sequence != null && i < sequence.getChildCount(); i++) {
      nodes.add(node(sequence.getChild(i)));
    }
    return List.copyOf(nodes);
  }

  private Node node(ParseTree tree) {
    if (tree instanceof FormatParser.ConditionalContext block) {
      return new Node.Conditional(
          call(block.getStart()),
          sequence(block.test),
          sequence(block.whenTrue),
          sequence(block.whenFalse));
    }
    if (tree instanceof FormatParser.AlignedContext block) {
      return new Node.Aligned(call(block.getStart()), sequence(block.sequence()));
    }
    Token token = ((TerminalNode) tree).getSymbol();
    return token.getType() == FormatLexer.ATOM
        ? call(token)
        : new Node.Literal(unescape(text(token)));
  }

  private String text(Token token) {
    return format.substring(offsets[token.getTokenIndex()], offsets[token.getTokenIndex() + 1]);
  }

  private Node.Call call(Token token) {
    String text = text(token);
    return new Node.Call(
        text.substring("%(".length(), text.length() - 1),
        offsets[token.getTokenIndex()] + "%(".length());
  }

  private static GitText unescape(String literal) {
    String text = GitText.of(literal).toLatin1();
    StringBuilder bytes = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (text.startsWith("%%", at)) {
        at++;
      } else if (c == '%'
          && at + 2 < text.length()
          && HexFormat.isHexDigit(text.charAt(at + 1))
          && HexFormat.isHexDigit(text.charAt(at + 2))) {
        c = (char) HexFormat.fromHexDigits(text, at + 1, at + 3);
        at += 2;
      }
      bytes.append(c);
    }
    return GitText.ofLatin1(bytes.toString());
  }

  private FormatException explain(RecognitionException failure) {
    Token token = failure.getOffendingToken();
    FormatParser.ConditionalContext conditional =
        failure.getCtx() instanceof FormatParser.ConditionalContext block ? block : null;
    boolean afterThen = conditional != null && conditional.THEN() != null;
    return switch (token.getType()) {
      case FormatLexer.UNCLOSED -> error("this %( has no closing parenthesis", token);
      case FormatLexer.THEN ->
          error(
              afterThen
                  ? "this %(if) already has a %(then)"
                  : "%(then) must stand directly inside an %(if)",
              token);
      case FormatLexer.ELSE ->
          error(
              conditional == null
                  ? "%(else) must stand directly inside an %(if)"
                  : afterThen
                      ? "this %(if) already has an %(else)"
                      : "%(else) needs a %(then) before it",
              token);
      case FormatLexer.END ->
          error(
              conditional == null
                  ? "%(end) has no %(if) or %(align) to close"
                  : "%(if) needs a %(then) before its %(end)",
              token);
      default ->
          error(
              (conditional == null
                      ? "this %(align) has no "
                      : afterThen ? "this %(if) has no " : "this %(if) has no %(then) and no ")
                  + "%(end)",
              ((org.antlr.v4.runtime.ParserRuleContext) failure.getCtx()).getStart());
    };
  }

  private FormatException error(String reason, Token token) {
    return new FormatException(reason, format, offsets[token.getTokenIndex()], null);
  }
}
