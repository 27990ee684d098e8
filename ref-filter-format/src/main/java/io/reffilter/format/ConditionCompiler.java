package io.reffilter.format;

import io.reffilter.core.Conditions;
import io.reffilter.core.Field;
import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.builtin.StandardAtoms;
import io.reffilter.format.condition.Literal;
import io.reffilter.format.condition.Operand;
import io.reffilter.format.condition.Operator;
import io.reffilter.format.errors.FormatException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a field from the syntax tree of a condition, out of those that {@link Conditions} offers.
 */
final class ConditionCompiler {
  /** A junction's name has those of its operands, which must not add up along a deep nesting. */
  private static final int MAX_INNER_NAME_CHARS = 40;

  /** Each level takes a dozen frames when it is read, and this many fit a default stack. */
  private static final int MAX_LOGIC_DEPTH = 250;

  final SyntaxNode syntax;
  final Field<Boolean> field;
  private final Atoms atoms;

  /** An atom that is written twice is one field, so that it has one batch phase. */
  private final Map<String, Operand> operandsByText = new HashMap<>();

  ConditionCompiler(String source, Atoms atoms, FormatLimits limits) {
    limits.checkLength("condition", source);
    this.atoms = atoms;
    syntax = SyntaxParser.condition(source, limits.maxNesting);
    field = compile(syntax.children().get(0), 0).named(source);
  }

  private Field<Boolean> compile(SyntaxNode start, int depth) {
    SyntaxNode node = start;
    boolean negated = false;
    while (node.kind().equals(Kind.NOT) || node.kind().equals(Kind.GROUP)) {
      negated ^= node.kind().equals(Kind.NOT);
      node = node.children().get(0);
    }
    Field<Boolean> holds;
    if (node.kind().equals(Kind.AND) || node.kind().equals(Kind.OR)) {
      if (depth == MAX_LOGIC_DEPTH) {
        throw new FormatException(
            "'and' and 'or' nest deeper than the fixed limit of " + MAX_LOGIC_DEPTH,
            node.source,
            node.start(),
            null);
      }
      List<Field<Boolean>> parts = new ArrayList<>();
      for (SyntaxNode child : node.children()) {
        parts.add(compile(child, depth + 1));
      }
      holds = node.kind().equals(Kind.AND) ? Conditions.allOf(parts) : Conditions.anyOf(parts);
    } else {
      holds =
          node.kind().equals(Kind.COMPARISON)
              ? comparison(node.children())
              : operand(node).isNotBlank();
    }
    String name =
        start.source.substring(
            start.start(), Math.min(start.end(), start.start() + MAX_INNER_NAME_CHARS));
    return (negated ? Conditions.not(holds) : holds).named(name);
  }

  private Field<Boolean> comparison(List<SyntaxNode> parts) {
    SyntaxNode left = parts.get(0);
    String sign = parts.get(1).text();
    SyntaxNode right = parts.get(2);
    if (isValue(left) && isValue(right)) {
      throw noAtom(
          atoms.guess(left.text()) == null && atoms.guess(right.text()) != null ? right : left);
    }
    if (sign.equals("~")) {
      return Conditions.matches(textOf(left), textOf(right));
    }
    Operator operator = Operator.of(sign);
    if (isValue(left)) {
      return withValue(right, operator.mirrored(), left);
    }
    return isValue(right)
        ? withValue(left, operator, right)
        : operand(left).comparedWith(operand(right), operator);
  }

  private Field<Boolean> withValue(SyntaxNode atom, Operator operator, SyntaxNode value) {
    Operand operand = operand(atom);
    Literal literal = literal(value);
    Call call = new Call(atom, true);
    if (atoms.isStandard(call.name())) {
      literal.requireFits(StandardAtoms.knownScale(call.name(), call.arguments().text()));
    }
    return operand.comparedWith(literal, operator);
  }

  private static boolean isValue(SyntaxNode node) {
    return node.kind().equals(Kind.VALUE);
  }

  private static Literal literal(SyntaxNode value) {
    return new Literal(value.text(), value.source, value.start());
  }

  private Field<?> textOf(SyntaxNode node) {
    return isValue(node) ? literal(node).asField() : operand(node).printed();
  }

  private Operand operand(SyntaxNode node) {
    if (isValue(node)) {
      throw noAtom(node);
    }
    Call call = new Call(node, true);
    if (atoms.isBlock(call.name())) {
      throw new FormatException(
          "%(" + call.name() + ") is a block, and has no value to test",
          node.source,
          call.position(),
          null);
    }
    return operandsByText.computeIfAbsent(call.text(), text -> Operand.of(atoms.resolve(call)));
  }

  private FormatException noAtom(SyntaxNode value) {
    String meant = atoms.guess(value.text());
    return new FormatException(
        "a test needs an atom, and " + value.text() + " without %( ) is only a value",
        value.source,
        value.start(),
        meant == null ? null : "%(" + meant + ")");
  }
}
