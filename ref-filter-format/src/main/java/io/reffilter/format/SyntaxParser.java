package io.reffilter.format;

import com.google.common.base.CharMatcher;
import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.errors.FormatException;
import io.reffilter.format.grammar.FormatLexer;
import io.reffilter.format.grammar.FormatParser;
import io.reffilter.format.parse.BlockErrors;
import io.reffilter.format.parse.ConditionErrors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * Runs the grammar, and makes a node as each rule ends. ANTLR keeps neither its tokens nor a tree
 * of its own, which for a long format would take several times the memory.
 */
final class SyntaxParser implements ParseTreeListener {
  private final String source;
  private final int maxNesting;
  private final Deque<List<SyntaxNode>> unfinished = new ArrayDeque<>();
  private int nesting;

  private SyntaxParser(String source, int maxNesting) {
    this.source = source;
    this.maxNesting = maxNesting;
    unfinished.push(new ArrayList<>());
  }

  static SyntaxNode format(String format, int maxNesting, Atoms atoms) {
    try {
      return new SyntaxParser(format, maxNesting)
          .run(formatLexer(format, atoms), FormatParser::format);
    } catch (ParseCancellationException e) {
      throw BlockErrors.explain(format, formatLexer(format, atoms), atoms.names());
    }
  }

  /**
   * Any text is a sort key to the grammar; its atom may then be unknown.
   *
   * @param isAtom tells whether the name of an order stands for an atom in this key
   */
  static SyntaxNode sortKey(String key, Predicate<String> isAtom) {
    FormatLexer lexer = lexer(key, FormatLexer.ORDER, isAtom, FormatLexer.WORD);
    lexer.mode(FormatLexer.IN_SORT_KEY);
    return new SyntaxParser(key, 0).run(lexer, FormatParser::sortKey);
  }

  static SyntaxNode condition(String text, int maxNesting) {
    try {
      return new SyntaxParser(text, maxNesting).run(conditionLexer(text), FormatParser::condition);
    } catch (ParseCancellationException e) {
      throw ConditionErrors.explain(text, conditionLexer(text));
    }
  }

  private static FormatLexer conditionLexer(String text) {
    FormatLexer lexer = lexer(text, FormatLexer.WORD, word -> false, FormatLexer.WORD);
    lexer.mode(FormatLexer.IN_CONDITION);
    return lexer;
  }

  private static FormatLexer formatLexer(String format, Atoms atoms) {
    return lexer(format, FormatLexer.WORD, atoms::isBlock, FormatLexer.BLOCK);
  }

  /** ANTLR counts code points. With each surrogate replaced, it counts chars as a String does. */
  private static FormatLexer lexer(
      String text, int usualType, Predicate<String> isSpecial, int specialType) {
    AntlrRuntime.requireUsable();
    String plain =
        CharMatcher.inRange(Character.MIN_SURROGATE, Character.MAX_SURROGATE)
            .replaceFrom(text, '?');
    FormatLexer lexer = new RetypingLexer(plain, usualType, isSpecial, specialType);
    lexer.removeErrorListeners();
    return lexer;
  }

  /** Gives some words another type of token, which only the set of atoms can decide. */
  private static final class RetypingLexer extends FormatLexer {
    private final int usualType;
    private final Predicate<String> isSpecial;
    private final int specialType;

    RetypingLexer(String text, int usualType, Predicate<String> isSpecial, int specialType) {
      super(CharStreams.fromString(text));
      this.usualType = usualType;
      this.isSpecial = isSpecial;
      this.specialType = specialType;
    }

    @Override
    public Token emit() {
      if (getType() == usualType && isSpecial.test(getText())) {
        setType(specialType);
      }
      return super.emit();
    }
  }

  private SyntaxNode run(FormatLexer lexer, Function<FormatParser, ParserRuleContext> rule) {
    FormatParser parser = new FormatParser(new UnbufferedTokenStream<>(lexer));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.setBuildParseTree(false);
    parser.addParseListener(this);
    ParserRuleContext unused = rule.apply(parser);
    return unfinished.element().get(0);
  }

  /** Null for a rule that only chooses among others. */
  private static @Nullable Kind kindOf(ParserRuleContext rule) {
    return switch (rule.getRuleIndex()) {
      case FormatParser.RULE_format -> Kind.FORMAT;
      case FormatParser.RULE_sequence -> Kind.SEQUENCE;
      case FormatParser.RULE_text -> Kind.TEXT;
      case FormatParser.RULE_escape -> Kind.ESCAPE;
      case FormatParser.RULE_atom, FormatParser.RULE_keyAtom -> Kind.ATOM;
      case FormatParser.RULE_conditional -> Kind.CONDITIONAL;
      case FormatParser.RULE_aligned -> Kind.ALIGNED;
      case FormatParser.RULE_block -> Kind.BLOCK;
      case FormatParser.RULE_ifTag,
          FormatParser.RULE_thenTag,
          FormatParser.RULE_elseTag,
          FormatParser.RULE_endTag,
          FormatParser.RULE_alignTag,
          FormatParser.RULE_blockTag ->
          Kind.TAG;
      case FormatParser.RULE_name,
          FormatParser.RULE_keyName,
          FormatParser.RULE_ifName,
          FormatParser.RULE_thenName,
          FormatParser.RULE_elseName,
          FormatParser.RULE_endName,
          FormatParser.RULE_alignName,
          FormatParser.RULE_blockName ->
          Kind.NAME;
      case FormatParser.RULE_star -> Kind.STAR;
      case FormatParser.RULE_arguments, FormatParser.RULE_keyArguments -> Kind.ARGUMENTS;
      case FormatParser.RULE_sortKey -> Kind.SORT_KEY;
      case FormatParser.RULE_descending -> Kind.DESCENDING;
      case FormatParser.RULE_order -> Kind.ORDER;
      case FormatParser.RULE_condition -> Kind.CONDITION;
      case FormatParser.RULE_either -> Kind.OR;
      case FormatParser.RULE_both -> Kind.AND;
      case FormatParser.RULE_negation, FormatParser.RULE_notWord -> Kind.NOT;
      case FormatParser.RULE_group -> Kind.GROUP;
      case FormatParser.RULE_test -> Kind.COMPARISON;
      case FormatParser.RULE_operator -> Kind.OPERATOR;
      case FormatParser.RULE_value -> Kind.VALUE;
      default -> null;
    };
  }

  private static boolean nests(Kind kind) {
    return kind.equals(Kind.CONDITIONAL)
        || kind.equals(Kind.ALIGNED)
        || kind.equals(Kind.BLOCK)
        || kind.equals(Kind.GROUP);
  }

  @Override
  public void enterEveryRule(ParserRuleContext rule) {
    Kind kind = kindOf(rule);
    if (kind == null) {
      return;
    }
    unfinished.push(new ArrayList<>());
    if (nests(kind) && ++nesting > maxNesting) {
      throw new FormatException(
          (kind.equals(Kind.GROUP) ? "parentheses" : "blocks")
              + " nest deeper than the limit of "
              + maxNesting
              + " (maxNesting)",
          source,
          rule.getStart().getStartIndex(),
          null);
    }
  }

  /** Also runs for each rule that an error leaves, whose nodes nobody then sees. */
  @Override
  public void exitEveryRule(ParserRuleContext rule) {
    Kind kind = kindOf(rule);
    if (kind == null) {
      return;
    }
    nesting -= nests(kind) ? 1 : 0;
    int start = rule.getStart().getStartIndex();
    int end = rule.getStop() == null ? start : Math.max(start, rule.getStop().getStopIndex() + 1);
    List<SyntaxNode> children = unfinished.pop();
    boolean joins = kind.equals(Kind.OR) || kind.equals(Kind.AND) || kind.equals(Kind.COMPARISON);
    if (rule.getRuleIndex() == FormatParser.RULE_negation && !children.isEmpty()) {
      unfinished.element().add(negated(children, end));
    } else if (joins && children.size() == 1) {
      unfinished.element().add(children.get(0));
    } else {
      unfinished.element().add(new SyntaxNode(kind, source, start, end, children));
    }
  }

  /** Nests the last of {@code parts} in a node for each {@code not} before it. */
  private SyntaxNode negated(List<SyntaxNode> parts, int end) {
    SyntaxNode node = parts.get(parts.size() - 1);
    for (int i = parts.size() - 2; i >= 0; i--) {
      node = new SyntaxNode(Kind.NOT, source, parts.get(i).start(), end, List.of(node));
    }
    return node;
  }

  @Override
  public void visitTerminal(TerminalNode node) {}

  @Override
  public void visitErrorNode(ErrorNode node) {}
}
