package io.reffilter.examples.cli;

import io.reffilter.core.values.GitText;
import io.reffilter.format.terminal.DisplayWidth;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the rows of {@code branch-status}, for people or for scripts. */
record StatusTable(
    List<StatusColumn> columns, List<BranchStatus> rows, StatusColumn.CleanUp cleanUp) {
  private static final String GAP = "  ";
  private static final String PLAIN = "";
  private static final String BOLD = "1";
  private static final String DIM = "2";
  private static final String RED = "31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";
  private static final String CYAN = "36";

  /** A piece of text with one char per byte, and its terminal style. */
  private record Cell(String text, String style) {
    int width() {
      return DisplayWidth.of(GitText.ofLatin1(text));
    }
  }

  void writePorcelain(char terminator, OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder();
    for (BranchStatus row : rows) {
      text.append(
              columns.stream()
                  .map(column -> column.valueOf(row, cleanUp).toLatin1())
                  .collect(Collectors.joining("\t")))
          .append(terminator);
    }
    GitText.ofLatin1(text.toString()).writeTo(out);
  }

  void writeJson(char terminator, OutputStream out) throws IOException {
    for (BranchStatus row : rows) {
      String members =
          columns.stream()
              .map(column -> "\"" + column + "\":" + json(column, column.valueOf(row, cleanUp)))
              .collect(Collectors.joining(","));
      GitText.of("{" + members + "}" + terminator).writeTo(out);
    }
  }

  /** No value has a control character. */
  private static String json(StatusColumn column, GitText value) {
    String text = value.toString().replace("\\", "\\\\").replace("\"", "\\\"");
    return value.isEmpty() ? "null" : column.isNumber() ? text : "\"" + text + "\"";
  }

  /** {@code compared} says that the other refs are not upstreams, which changes their heading. */
  void writeAligned(boolean color, boolean compared, OutputStream out) throws IOException {
    List<List<Cell>> lines = new ArrayList<>();
    lines.add(
        columns.stream()
            .map(
                column ->
                    new Cell(
                        compared
                            ? column.toString().replace("upstream", "other")
                            : column.toString(),
                        BOLD))
            .toList());
    rows.forEach(row -> lines.add(columns.stream().map(column -> cell(column, row)).toList()));
    int[] widths =
        IntStream.range(0, columns.size())
            .map(i -> lines.stream().mapToInt(line -> line.get(i).width()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < lines.size(); line++) {
      StringJoiner cells =
          new StringJoiner(GAP, line > 0 && rows.get(line - 1).isCurrent() ? "* " : GAP, "");
      for (int i = 0; i < columns.size(); i++) {
        Cell cell = lines.get(line).get(i);
        String padding = " ".repeat(widths[i] - cell.width());
        String styled =
            color && !cell.style().equals(PLAIN)
                ? "\033[" + cell.style() + "m" + cell.text() + "\033[m"
                : cell.text();
        cells.add(columns.get(i).isNumber() ? padding + styled : styled + padding);
      }
      text.append(cells.toString().stripTrailing()).append('\n');
    }
    GitText.ofLatin1(text.toString()).writeTo(out);
  }

  private Cell cell(StatusColumn column, BranchStatus row) {
    String value = column.valueOf(row, cleanUp).toLatin1();
    BranchStatus.State state = row.state();
    if (value.isEmpty()) {
      return column == StatusColumn.BRANCH
          ? new Cell("(no local)", DIM)
          : column == StatusColumn.UPSTREAM
              ? new Cell("(no upstream)", YELLOW)
              : new Cell("-", DIM);
    }
    return switch (column) {
      case BRANCH -> new Cell(value, row.isCurrent() ? BOLD + ";" + GREEN : PLAIN);
      case BEHIND -> new Cell(value, value.equals("0") ? DIM : RED);
      case AHEAD -> new Cell(value, value.equals("0") ? DIM : GREEN);
      case UPSTREAM ->
          state == BranchStatus.State.GONE
              ? new Cell(value + " (gone)", RED)
              : new Cell(value, CYAN);
      case STATE, LANDED, KEEP, DATE, UPSTREAM_DATE -> new Cell(value, PLAIN);
    };
  }
}
