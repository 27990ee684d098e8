package io.reffilter.format.parse;

import io.reffilter.core.values.GitText;
import java.util.List;

/** The syntax tree of a format. Immutable. */
public sealed interface Node {
  /** Text, with its escapes resolved. */
  record Literal(GitText text) implements Node {}

  /**
   * An atom: {@code text} is all between the parentheses, and starts at {@code position} in the
   * format.
   */
  record Call(String text, int position) implements Node {
    public boolean peeled() {
      return text.startsWith("*");
    }

    public int nameStart() {
      return peeled() ? 1 : 0;
    }

    public String name() {
      return text.substring(nameStart(), text.indexOf(':') < 0 ? text.length() : text.indexOf(':'));
    }

    public int argumentsStart() {
      return text.indexOf(':') < 0 ? text.length() : text.indexOf(':') + 1;
    }
  }

  /** From {@code %(if)} to its {@code %(end)}. */
  record Conditional(Call opening, List<Node> test, List<Node> whenTrue, List<Node> whenFalse)
      implements Node {}

  /** From {@code %(align)} to its {@code %(end)}. */
  record Aligned(Call opening, List<Node> content) implements Node {}
}
