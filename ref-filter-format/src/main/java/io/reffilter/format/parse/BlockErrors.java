package io.reffilter.format.parse;

import com.google.common.collect.ImmutableList;
import io.reffilter.format.errors.FormatException;
import io.reffilter.format.grammar.FormatLexer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Says in our own words why the grammar refused a format: a tag or a parenthesis is out of place.
 */
public final class BlockErrors {
  /** A block that is open, and the last of its tags so far. */
  private record Block(int start, String name, int lastTag) {}

  private BlockErrors() {}

  public static FormatException explain(String format, FormatLexer lexer, Set<String> atoms) {
    Deque<Block> open = new ArrayDeque<>();
    int start = -1;
    int tag = FormatLexer.WORD;
    String name = "";
    Token unknown = null;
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
            FormatLexer.ALIGN,
            FormatLexer.BLOCK -> {
          tag = token.getType();
          name = token.getText();
        }
        case FormatLexer.WORD -> {
          if (unknown == null && !atoms.contains(token.getText())) {
            unknown = token;
          }
        }
        case FormatLexer.CLOSE -> {
          Block inner = open.peek();
          String reason = misplaced(tag, inner == null ? Token.EOF : inner.lastTag());
          if (reason != null && tag == FormatLexer.END && unknown != null) {
            // It was probably meant as the block that this end closes.
            return unknownAtom(format, unknown, atoms);
          }
          if (reason != null) {
            if (inner != null && inner.lastTag() == FormatLexer.BLOCK) {
              reason += "; the %(" + inner.name() + ") before it is still open";
            }
            return new FormatException(reason, format, start, null);
          }
          apply(new Block(start, name, tag), open);
          start = -1;
        }
        default -> {}
      }
    }
    if (start >= 0) {
      return new FormatException("this %( has no closing parenthesis", format, start, null);
    }
    if (unknown != null) { // It was probably meant as the tag that is missing.
      return unknownAtom(format, unknown, atoms);
    }
    Block block = open.element();
    String lacking = block.lastTag() == FormatLexer.IF ? "no %(then) and no %(end)" : "no %(end)";
    return new FormatException(
        "this %(" + block.name() + ") has " + lacking, format, block.start(), null);
  }

  private static FormatException unknownAtom(String format, Token word, Set<String> atoms) {
    String written = format.substring(word.getStartIndex(), word.getStopIndex() + 1);
    return new FormatException(
        "unknown atom '" + written + "'",
        format,
        word.getStartIndex(),
        Spelling.nearestAtom(
            written,
            ImmutableList.<String>builder()
                .addAll(atoms)
                .add("if", "then", "else", "end", "align")
                .build()));
  }

  private static void apply(Block tag, Deque<Block> open) {
    switch (tag.lastTag()) {
      case FormatLexer.IF, FormatLexer.ALIGN, FormatLexer.BLOCK -> open.push(tag);
      case FormatLexer.THEN, FormatLexer.ELSE -> {
        Block begun = open.pop();
        open.push(new Block(begun.start(), begun.name(), tag.lastTag()));
      }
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
            case Token.EOF -> "%(end) has no %(if) or %(align) to close, nor any other block";
            case FormatLexer.IF -> "%(if) needs a %(then) before its %(end)";
            default -> null;
          };
      default -> null;
    };
  }
}
