package io.reffilter.format;

import io.reffilter.core.FieldReader;
import io.reffilter.core.RefItem;
import io.reffilter.core.values.GitText;
import io.reffilter.format.atoms.AtomValue;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A compiled part of a format. */
sealed interface Piece {
  /** How to read the format's atoms for the refs of one array. */
  record Readers(List<FieldReader<?>> bySlot, boolean color) {}

  /**
   * Only what stands at the top level is quoted, so a block passes {@link Quoting#NONE} inwards.
   */
  void write(RefItem ref, Readers readers, Quoting quoting, Output out) throws IOException;

  static void writeAll(
      List<Piece> pieces, RefItem ref, Readers readers, Quoting quoting, Output out)
      throws IOException {
    for (int i = 0; i < pieces.size(); i++) {
      pieces.get(i).write(ref, readers, quoting, out);
    }
  }

  private static void quoteHeld(int mark, Quoting quoting, Output out) throws IOException {
    out.release();
    if (quoting != Quoting.NONE) {
      GitText held = quoting == Quoting.PERL ? out.held(mark) : Output.beforeNul(out.held(mark));
      GitText text = GitText.wrap(held.toByteArray());
      out.discard(mark);
      quoting.write(text, out);
    }
    out.flushIfFull(0);
  }

  record Text(GitText text) implements Piece {
    @Override
    public void write(RefItem ref, Readers readers, Quoting quoting, Output out)
        throws IOException {
      text.writeTo(out);
    }
  }

  /** The atom whose reader is at {@code index}. */
  record Value(int index, boolean isColor) implements Piece {
    @Override
    public void write(RefItem ref, Readers readers, Quoting quoting, Output out)
        throws IOException {
      quoting.write(
          isColor && !readers.color()
              ? GitText.EMPTY
              : AtomValue.textOf(readers.bySlot().get(index).read(ref)),
          out);
    }
  }

  /** Without a text to compare with, the test holds unless it is blank. */
  record Choice(
      List<Piece> test, @Nullable GitText comparedWith, List<Piece> whenTrue, List<Piece> whenFalse)
      implements Piece {
    @Override
    public void write(RefItem ref, Readers readers, Quoting quoting, Output out)
        throws IOException {
      int mark = out.hold();
      Piece.writeAll(test, ref, readers, Quoting.NONE, out);
      boolean holds =
          comparedWith == null ? !out.held(mark).isBlank() : out.held(mark).equals(comparedWith);
      out.discard(mark);
      if (quoting == Quoting.NONE) {
        out.release();
      }
      Piece.writeAll(holds ? whenTrue : whenFalse, ref, readers, Quoting.NONE, out);
      if (quoting != Quoting.NONE) {
        quoteHeld(mark, quoting, out);
      }
    }
  }

  /** A block. Its function gets a view of the buffer, which is valid only during the call. */
  record Enclosed(BiFunction<GitText, RefItem, @Nullable GitText> function, List<Piece> content)
      implements Piece {
    @Override
    public void write(RefItem ref, Readers readers, Quoting quoting, Output out)
        throws IOException {
      int mark = out.hold();
      Piece.writeAll(content, ref, readers, Quoting.NONE, out);
      GitText replacement = AtomValue.textOf(function.apply(out.held(mark), ref));
      out.discard(mark);
      replacement.writeTo(out);
      quoteHeld(mark, quoting, out);
    }
  }
}
