package io.reffilter.format;

import static java.util.Objects.requireNonNull;

import io.reffilter.core.errors.FieldException;
import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.atoms.AtomArguments;
import io.reffilter.format.errors.FormatException;
import java.util.Objects;
import java.util.function.Function;

/**
 * What an atom or a tag in a syntax tree says.
 *
 * @param isEnclosed false for the atom of a sort key, which has no parentheses
 */
record Call(SyntaxNode node, boolean isEnclosed) {
  /** Where {@link #text} starts. */
  int position() {
    return node.start() + (isEnclosed() ? "%(".length() : 0);
  }

  private int end() {
    return node.end() - (isEnclosed() ? ")".length() : 0);
  }

  /** All between the parentheses. */
  String text() {
    return node.source.substring(position(), end());
  }

  boolean isPeeled() {
    return node.child(Kind.STAR).isPresent();
  }

  String name() {
    return node.child(Kind.NAME).map(SyntaxNode::text).orElse("");
  }

  AtomArguments arguments() {
    return AtomArguments.of(node.source).slice(argumentsStart(), end());
  }

  private int argumentsStart() {
    return node.child(Kind.ARGUMENTS).map(SyntaxNode::start).orElse(end());
  }

  /** Runs the parser of an atom or a block, whose errors then name it and point at it. */
  <T> T parseArguments(Function<AtomArguments, T> parser) {
    try {
      return requireNonNull(parser.apply(arguments()), "the atom returned no value");
    } catch (FormatException e) {
      throw new FormatException(
          "%(" + name() + "): " + e.reason(),
          node.source,
          pointsAtArguments(e) ? e.position() : argumentsStart(),
          e.suggestion().orElse(null));
    } catch (RuntimeException e) {
      throw new FieldException("%(" + text() + ")", null, e);
    }
  }

  /**
   * An atom may parse a format of its own, whose positions mean nothing here. An error has no other
   * trace of its text than the excerpt in its message.
   */
  private boolean pointsAtArguments(FormatException error) {
    return error.position() >= argumentsStart()
        && error.position() <= end()
        && Objects.equals(
            error.getMessage(),
            new FormatException(
                    error.reason(), node.source, error.position(), error.suggestion().orElse(null))
                .getMessage());
  }
}
