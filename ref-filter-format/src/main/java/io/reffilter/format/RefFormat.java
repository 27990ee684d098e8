package io.reffilter.format;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.Field;
import io.reffilter.core.RefArray;
import io.reffilter.core.RefItem;
import io.reffilter.core.RefQuery;
import io.reffilter.core.errors.LimitExceededException;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.errors.RefFilterException;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomValue;
import io.reffilter.format.errors.FormatException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed format string of {@code git for-each-ref}.
 *
 * <pre>{@code
 * RefFormat format = RefFormat.parse("%(refname:short) %(ahead-behind:main) %(upstream:track)");
 * format.lines(refs.query().branches().containing("v1.9.0").list()).forEach(System.out::println);
 * // done 0 2 [gone]
 * // main 0 0 [ahead 1]
 * }</pre>
 *
 * <p>It is immutable and thread-safe, and belongs to no repository: parse it once and keep it.
 * Values are never read as format, whatever they contain.
 */
public final class RefFormat {
  private static final GitText RESET = GitText.of("\033[m");

  private final Program program;
  private final Quoting quoting;
  private final boolean color;
  private final boolean omitEmpty;
  private final boolean json;

  private RefFormat(
      Program program, Quoting quoting, boolean color, boolean omitEmpty, boolean json) {
    checkState(!json || quoting == Quoting.NONE, "JSON cannot be combined with quoting");
    this.program = program;
    this.quoting = quoting;
    this.color = color;
    this.omitEmpty = omitEmpty;
    this.json = json;
  }

  /**
   * Parses a format with the standard atoms.
   *
   * @throws FormatException if it is not valid
   */
  public static RefFormat parse(String format) {
    return parse(format, Atoms.standard());
  }

  /**
   * Like {@link #parse(String)}, with these atoms.
   *
   * @throws FormatException if it is not valid
   */
  public static RefFormat parse(String format, Atoms atoms) {
    return parse(format, atoms, FormatLimits.defaults());
  }

  /**
   * Like {@link #parse(String)}, with these atoms and limits.
   *
   * @throws FormatException if it is not valid, or is past a limit
   */
  public static RefFormat parse(String format, Atoms atoms, FormatLimits limits) {
    return new RefFormat(new Program(format, atoms, limits), Quoting.NONE, false, false, false);
  }

  /**
   * Format text that prints {@code literal} as it is. It is for the text between atoms: an atom's
   * arguments have no escapes, and end at the first closing parenthesis.
   */
  public static String escape(String literal) {
    return literal.replace("%", "%%");
  }

  /**
   * Quotes each top-level atom and block.
   *
   * @throws FormatException if the language cannot carry one of the atoms
   */
  @CheckReturnValue
  public RefFormat withQuoting(Quoting language) {
    for (Program.Slot slot : program.slots) {
      if (slot.kind() == AtomValue.Kind.BINARY
          && language != Quoting.NONE
          && language != Quoting.PERL) {
        throw new FormatException(
            "%(" + slot.call().text() + ") is binary, and can be quoted only for Perl",
            program.source,
            slot.call().position(),
            null);
      }
    }
    return new RefFormat(program, requireNonNull(language), color, omitEmpty, json);
  }

  /** Sets whether {@code %(color)} prints its codes; by default it does not. */
  @CheckReturnValue
  public RefFormat withColor(boolean on) {
    return new RefFormat(program, quoting, on, omitEmpty, json);
  }

  /** Sets whether a ref whose line is empty is left out. */
  @CheckReturnValue
  public RefFormat withOmitEmpty(boolean omit) {
    return new RefFormat(program, quoting, color, omit, json);
  }

  /**
   * Sets whether each line is a JSON object, keyed by the text of each atom in the format. Literal
   * text, colours and blocks then print nothing themselves. It cannot be combined with quoting.
   */
  @CheckReturnValue
  public RefFormat withJson(boolean on) {
    return new RefFormat(program, quoting, color, omitEmpty, on);
  }

  /**
   * The format's syntax tree, with the span of each node.
   *
   * @since 0.2.0
   */
  public SyntaxNode syntax() {
    return program.syntax;
  }

  /**
   * The fields that this format reads. After {@code array.keeping(format.fields())}, it can print
   * that array even once the repository is closed, unless a block of your own reads further fields.
   *
   * @since 0.3.0
   */
  public Field<?>[] fields() {
    return program.slots.stream().map(Program.Slot::field).toArray(Field<?>[]::new);
  }

  /** The field that is true where this format is not blank, for {@link RefQuery#where(Field)}. */
  public Field<Boolean> asCondition() {
    return new RefFormat(program, Quoting.NONE, false, false, false)
        .asField()
        .map(line -> !line.isBlank());
  }

  /** The field whose value is this format's line, without a line end. */
  public Field<GitText> asField() {
    if (!program.hasBatchField()) {
      return Field.of(program.source, this::render);
    }
    return Field.batch(
        program.source,
        array -> {
          Piece.Readers readers = bind(array);
          return ref -> render(ref, readers);
        });
  }

  /**
   * One ref's line, without a line end.
   *
   * @throws RefFilterException if a field cannot be computed
   * @throws LimitExceededException if a line is longer than {@link FormatLimits} allows
   */
  public GitText render(RefItem ref) {
    return render(ref, bind(ref.array()));
  }

  private Piece.Readers bind(RefArray array) {
    return new Piece.Readers(program.bind(array), color);
  }

  private GitText render(RefItem ref, Piece.Readers readers) {
    Output out = new Output(OutputStream.nullOutputStream(), program.limits.maxHeldBytes);
    int mark = out.hold();
    try {
      writeLine(ref, readers, out);
    } catch (IOException e) {
      throw new AssertionError("held text is never written", e);
    }
    return out.held(mark);
  }

  /**
   * A line for each ref, decoded as {@link GitText#toString} does.
   *
   * @throws RefFilterException if a field cannot be computed
   * @throws LimitExceededException if a line is longer than {@link FormatLimits} allows
   */
  public List<String> lines(RefArray refs) {
    Piece.Readers readers = bind(refs);
    return refs.stream()
        .map(ref -> render(ref, readers))
        .filter(line -> !omitEmpty || !line.isEmpty())
        .map(GitText::toString)
        .toList();
  }

  /**
   * Writes git's exact bytes, with a line end after each ref. {@code out} is neither flushed nor
   * closed.
   *
   * @throws IOException if {@code out} fails
   * @throws RefFilterException if a field cannot be computed
   */
  public void write(List<RefItem> refs, OutputStream out) throws IOException {
    write(refs.iterator(), refs instanceof RefArray array ? array : null, out);
  }

  /**
   * Runs the query and writes its refs; as they are read, where the order and the atoms allow.
   *
   * @throws IOException if {@code out} fails
   * @throws RefFilterException if the query fails, or a field cannot be computed
   */
  public void write(RefQuery query, OutputStream out) throws IOException {
    if (program.hasBatchField()) {
      write(query.list(), out);
    } else {
      write(query.stream().iterator(), null, out);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Readers belong to one array, not to an equal one.
  private void write(Iterator<RefItem> refs, @Nullable RefArray known, OutputStream destination)
      throws IOException {
    Output out = new Output(destination, program.limits.maxHeldBytes);
    RefArray bound = known;
    Piece.Readers readers = known == null ? new Piece.Readers(List.of(), color) : bind(known);
    long linesEnd = 0;
    try {
      while (refs.hasNext()) {
        RefItem ref = refs.next();
        if (ref.array() != bound) {
          bound = ref.array();
          readers = bind(bound);
        }
        writeLine(ref, readers, out);
        if (!omitEmpty || out.position() > linesEnd) {
          out.write('\n');
        }
        linesEnd = out.position();
      }
    } catch (RuntimeException e) {
      out.flushUpTo(linesEnd);
      throw e;
    }
    out.flushUpTo(linesEnd);
  }

  private void writeLine(RefItem ref, Piece.Readers readers, Output out) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryCancelledException();
    }
    if (json) {
      JsonLine.write(program.slots, ref, readers, out);
      return;
    }
    Piece.writeAll(program.pieces, ref, readers, quoting, out);
    Piece.Value lastColor = program.lastColor;
    if (color
        && lastColor != null
        && !RESET.equals(AtomValue.textOf(readers.bySlot().get(lastColor.index()).read(ref)))) {
      quoting.write(RESET, out);
    }
  }

  /** The format as it was written. */
  @Override
  public String toString() {
    return program.source;
  }
}
