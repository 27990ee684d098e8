package io.reffilter.format;

import static java.util.Objects.requireNonNull;

import com.google.common.graph.Traverser;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A node in the syntax tree of a format, a sort key or a condition. Immutable.
 *
 * <p>A later release may add kinds of node, so pass over those that you do not know. Punctuation
 * has no node; it is what a node's children leave of its span.
 *
 * @since 0.2.0
 */
public final class SyntaxNode {
  /** What a node is. There is one instance of each kind. */
  public static final class Kind {
    /** A whole format, whose children are its parts. */
    public static final Kind FORMAT = new Kind("format");

    /** Text that prints as it stands. */
    public static final Kind TEXT = new Kind("text");

    /** {@code %%} or {@code %xx}. */
    public static final Kind ESCAPE = new Kind("escape");

    /** An atom: a {@link #STAR} if it has one, a {@link #NAME}, and any {@link #ARGUMENTS}. */
    public static final Kind ATOM = new Kind("atom");

    /** The {@code *} before a name. */
    public static final Kind STAR = new Kind("star");

    /** The name of an atom or a tag. */
    public static final Kind NAME = new Kind("name");

    /** All the text after a name's colon, if there is any. */
    public static final Kind ARGUMENTS = new Kind("arguments");

    /**
     * From {@code %(if)} to its {@code %(end)}: tags, with a {@link #SEQUENCE} between each two.
     */
    public static final Kind CONDITIONAL = new Kind("conditional");

    /** From {@code %(align)} to its {@code %(end)}: two tags around a {@link #SEQUENCE}. */
    public static final Kind ALIGNED = new Kind("aligned");

    /**
     * From any other block, such as {@code %(truncate)}, to its {@code %(end)}: two tags around a
     * {@link #SEQUENCE}.
     *
     * @since 0.4.0
     */
    public static final Kind BLOCK = new Kind("block");

    /**
     * One of {@code if}, {@code then}, {@code else}, {@code end} and {@code align}, or the start of
     * a {@link #BLOCK}. It is built like an atom.
     */
    public static final Kind TAG = new Kind("tag");

    /** The parts between two tags, of which there may be none. */
    public static final Kind SEQUENCE = new Kind("sequence");

    /** A whole sort key: any {@link #DESCENDING} and {@link #ORDER}, then an {@link #ATOM}. */
    public static final Kind SORT_KEY = new Kind("sort key");

    /** The {@code -} before a sort key. */
    public static final Kind DESCENDING = new Kind("descending");

    /** The word that says how a sort key compares, such as {@code version}. */
    public static final Kind ORDER = new Kind("order");

    /**
     * A whole condition, whose one child is a test, a {@link #GROUP} or one of the three kinds of
     * logic. A test is a {@link #COMPARISON} or an {@link #ATOM}.
     *
     * @since 0.5.0
     */
    public static final Kind CONDITION = new Kind("condition");

    /**
     * Two or more conditions with {@code or} between them.
     *
     * @since 0.5.0
     */
    public static final Kind OR = new Kind("or");

    /**
     * Two or more conditions with {@code and} between them.
     *
     * @since 0.5.0
     */
    public static final Kind AND = new Kind("and");

    /**
     * A {@code not} and the condition that it applies to.
     *
     * @since 0.5.0
     */
    public static final Kind NOT = new Kind("not");

    /**
     * A condition in parentheses.
     *
     * @since 0.5.0
     */
    public static final Kind GROUP = new Kind("group");

    /**
     * An {@link #OPERATOR} between two operands, each an {@link #ATOM} or a {@link #VALUE}.
     *
     * @since 0.5.0
     */
    public static final Kind COMPARISON = new Kind("comparison");

    /**
     * The sign of a comparison, such as {@code <=}.
     *
     * @since 0.5.0
     */
    public static final Kind OPERATOR = new Kind("operator");

    /**
     * A bare word, or text with its quotes.
     *
     * @since 0.5.0
     */
    public static final Kind VALUE = new Kind("value");

    private final String name;

    private Kind(String name) {
      this.name = name;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  final String source;
  private final Kind kind;
  private final int start;
  private final int end;
  private final List<SyntaxNode> children;

  SyntaxNode(Kind kind, String source, int start, int end, List<SyntaxNode> children) {
    this.kind = kind;
    this.source = source;
    this.start = start;
    this.end = end;
    this.children = List.copyOf(children);
  }

  /** What this node is. */
  public Kind kind() {
    return kind;
  }

  /** The index of the node's first char in the format. */
  public int start() {
    return start;
  }

  /** The index after the node's last char. */
  public int end() {
    return end;
  }

  /** The node as it was written. */
  public String text() {
    return source.substring(start, end);
  }

  /** The nodes directly below this one, from left to right. */
  public List<SyntaxNode> children() {
    return children;
  }

  /** The first child of a kind. */
  public Optional<SyntaxNode> child(Kind wanted) {
    requireNonNull(wanted);
    for (SyntaxNode child : children) {
      if (child.kind.equals(wanted)) {
        return Optional.of(child);
      }
    }
    return Optional.empty();
  }

  /** This node and all below it, each before its children, and from left to right. */
  public Stream<SyntaxNode> descendants() {
    return StreamSupport.stream(
        Traverser.forTree(SyntaxNode::children).depthFirstPreOrder(this).spliterator(), false);
  }

  @Override
  public String toString() {
    return kind + " " + start + ".." + end;
  }
}
