package io.reffilter.format.terminal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CheckReturnValue;
import io.reffilter.core.errors.QueryCancelledException;
import io.reffilter.core.values.GitText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Lays items out in columns, as {@code git branch --column} does. Immutable. */
public final class Columns {
  private final int width;
  private final int padding;
  private final boolean byRow;
  private final boolean dense;

  private Columns(int width, int padding, boolean byRow, boolean dense) {
    this.width = width;
    this.padding = padding;
    this.byRow = byRow;
    this.dense = dense;
  }

  /**
   * Columns of equal width, filled from top to bottom, on a terminal of {@code terminalWidth}
   * cells. Git pads branches by 1 and tags by 2.
   */
  public static Columns of(int terminalWidth, int padding) {
    checkArgument(terminalWidth > 0 && padding > 0, "the width and the padding must be positive");
    return new Columns(terminalWidth - 1, padding, false, false);
  }

  /** Sets whether rows are filled before columns. */
  @CheckReturnValue
  public Columns withRowsFirst(boolean rowsFirst) {
    return new Columns(width, padding, rowsFirst, dense);
  }

  /** Sets whether each column is only as wide as its own items. */
  @CheckReturnValue
  public Columns withDense(boolean unequalWidths) {
    return new Columns(width, padding, byRow, unequalWidths);
  }

  /** Writes the table, and leaves {@code out} open. */
  public void write(List<GitText> items, OutputStream out) throws IOException {
    requireNonNull(out);
    if (items.isEmpty()) {
      return;
    }
    int[] lengths = items.stream().mapToInt(DisplayWidth::of).toArray();
    int longest = Ints.max(lengths);
    int columns = Math.max(1, width / (longest + padding));
    int rows = ceilDiv(items.size(), columns);
    while (dense && rows > 1 && fits(lengths, rows - 1)) {
      rows--;
      columns = ceilDiv(items.size(), rows);
    }
    int[] widths = columnWidths(lengths, rows, columns);
    for (int row = 0; row < rows; row++) {
      checkInterrupted();
      for (int column = 0;
          column < columns && index(row, column, rows, columns) < items.size();
          column++) {
        int item = index(row, column, rows, columns);
        items.get(item).writeTo(out);
        boolean last =
            column == columns - 1 || index(row, column + 1, rows, columns) >= items.size();
        out.write(
            (last ? "\n" : " ".repeat((dense ? widths[column] : longest) + padding - lengths[item]))
                .getBytes(US_ASCII));
      }
    }
  }

  private boolean fits(int[] lengths, int rows) {
    checkInterrupted();
    return Arrays.stream(columnWidths(lengths, rows, ceilDiv(lengths.length, rows)))
            .mapToLong(column -> (long) column + padding)
            .sum()
        <= width;
  }

  private int[] columnWidths(int[] lengths, int rows, int columns) {
    int[] widths = new int[Math.min(columns, lengths.length)];
    for (int item = 0; item < lengths.length; item++) {
      int column = byRow ? item % columns : item / rows;
      widths[column] = Math.max(widths[column], lengths[item]);
    }
    return widths;
  }

  private int index(int row, int column, int rows, int columns) {
    return byRow ? row * columns + column : column * rows + row;
  }

  private static void checkInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryCancelledException();
    }
  }

  private static int ceilDiv(int count, int divisor) {
    return (count - 1) / divisor + 1;
  }
}
