package io.reffilter.format;

import io.reffilter.core.Field;
import io.reffilter.core.FieldReader;
import io.reffilter.core.RefArray;
import io.reffilter.core.values.GitText;
import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.atoms.AtomValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A format compiled against a set of atoms. An atom that is written twice is checked and bound
 * once.
 */
final class Program {
  /** A distinct atom of the format. */
  record Slot(Call call, Field<?> field, AtomValue.Kind kind) {}

  final String source;
  final FormatLimits limits;
  final List<Slot> slots = new ArrayList<>();
  final SyntaxNode syntax;
  final List<Piece> pieces;

  /** The last colour in the format, which decides whether a line must end with a reset. */
  Piece.@Nullable Value lastColor;

  private final Map<String, Piece.Value> valuesByText = new HashMap<>();
  private final Atoms atoms;

  Program(String source, Atoms atoms, FormatLimits limits) {
    limits.checkLength("format", source);
    this.source = source;
    this.atoms = atoms;
    this.limits = limits;
    syntax = SyntaxParser.format(source, limits.maxNesting, atoms);
    pieces = compile(syntax);
  }

  /** Compiles the parts of a format or a sequence. Text and escapes that meet become one piece. */
  private List<Piece> compile(SyntaxNode parent) {
    List<Piece> compiled = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    for (SyntaxNode node : parent.children()) {
      if (node.kind().equals(Kind.TEXT)) {
        literal.append(GitText.of(node.text()).toLatin1());
      } else if (node.kind().equals(Kind.ESCAPE)) {
        literal.append(
            node.text().equals("%%") ? '%' : (char) HexFormat.fromHexDigits(node.text(), 1, 3));
      } else {
        flush(literal, compiled);
        compiled.add(
            node.kind().equals(Kind.ATOM)
                ? value(new Call(node, true))
                : node.kind().equals(Kind.CONDITIONAL) ? choice(node.children()) : enclosed(node));
      }
    }
    flush(literal, compiled);
    return compiled;
  }

  private static void flush(StringBuilder literal, List<Piece> compiled) {
    if (!literal.isEmpty()) {
      compiled.add(new Piece.Text(GitText.ofLatin1(literal.toString())));
      literal.setLength(0);
    }
  }

  private Piece value(Call call) {
    Piece.Value piece = valuesByText.get(call.text());
    if (piece == null) {
      AtomValue value = atoms.resolve(call);
      piece = new Piece.Value(slots.size(), value.kind() == AtomValue.Kind.COLOR);
      slots.add(new Slot(call, value.field().named("%(" + call.text() + ")"), value.kind()));
      valuesByText.put(call.text(), piece);
    }
    if (piece.isColor()) {
      lastColor = piece;
    }
    return piece;
  }

  /** {@code parts} are tags, with a sequence between each two. */
  private Piece choice(List<SyntaxNode> parts) {
    AtomArguments arguments = new Call(parts.get(0), true).arguments();
    boolean negated = arguments.key().equals("notequals");
    if (!arguments.isEmpty() && !negated && !arguments.key().equals("equals")) {
      throw arguments.unknown("equals", "notequals");
    }
    GitText comparedWith = arguments.isEmpty() ? null : GitText.of(arguments.value().text());
    List<Piece> test = compile(parts.get(1));
    List<Piece> first = compile(parts.get(3));
    List<Piece> second = parts.size() > 5 ? compile(parts.get(5)) : List.of();
    return new Piece.Choice(test, comparedWith, negated ? second : first, negated ? first : second);
  }

  private Piece enclosed(SyntaxNode block) {
    Call call = new Call(block.children().get(0), true);
    return new Piece.Enclosed(
        block.kind().equals(Kind.ALIGNED)
            ? new AlignBlock(limits).parse(call.arguments())
            : atoms.resolveBlock(call),
        compile(block.children().get(1)));
  }

  boolean hasBatchField() {
    for (Slot slot : slots) {
      if (slot.field().isBatch()) {
        return true;
      }
    }
    return false;
  }

  /** Binds every atom before any is read, so that a bad revision fails before any output. */
  List<FieldReader<?>> bind(RefArray array) {
    List<FieldReader<?>> readers = new ArrayList<>(slots.size());
    for (Slot slot : slots) {
      readers.add(array.reader(slot.field()));
    }
    return readers;
  }
}
