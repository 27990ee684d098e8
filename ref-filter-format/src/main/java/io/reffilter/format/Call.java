package io.reffilter.format;

import io.reffilter.format.SyntaxNode.Kind;
import io.reffilter.format.atoms.AtomArguments;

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
    return AtomArguments.of(node.source)
        .slice(node.child(Kind.ARGUMENTS).map(SyntaxNode::start).orElse(end()), end());
  }
}
