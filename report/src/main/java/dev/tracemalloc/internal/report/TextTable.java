package dev.tracemalloc.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lines up cells in columns. All text is made safe for a terminal. */
public final class TextTable {
  // One very long name must not push every other row off the screen.
  private static final int MAX_PADDED_WIDTH = 72;
  private static final int GAP = 2;

  /** A piece of text and its role. */
  public record Cell(String text, Style style) {
    public static Cell of(String text) {
      return new Cell(text, Style.NONE);
    }
  }

  /** A column's heading, and whether it holds numbers, which line up on the right. */
  public record Column(String heading, boolean numeric) {}

  private record Line(List<Cell> cells, boolean detail) {}

  private final List<Column> columns;
  private final int[] widths;
  private final List<Line> lines = new ArrayList<>();

  public TextTable(List<Column> columns) {
    this.columns = List.copyOf(columns);
    widths = new int[columns.size()];
    row(columns.stream().map(column -> new Cell(column.heading(), Style.HEADING)).toList());
  }

  /** Adds a row, which may have fewer cells than there are columns. */
  public void row(List<Cell> cells) {
    for (int i = 0; i < cells.size(); i++) {
      widths[i] = Math.max(widths[i], Math.min(width(cells.get(i)), MAX_PADDED_WIDTH));
    }
    lines.add(new Line(List.copyOf(cells), false));
  }

  /** Adds a line that starts under the second column and has no bearing on the widths. */
  public void detail(Cell cell) {
    lines.add(new Line(List.of(cell), true));
  }

  public void print(Appendable out, boolean color) throws IOException {
    for (Line line : lines) {
      StringBuilder text = new StringBuilder(" ".repeat(line.detail() ? widths[0] + GAP : 0));
      for (int i = 0; i < line.cells().size(); i++) {
        Cell cell = line.cells().get(i);
        String padding = " ".repeat(line.detail() ? 0 : Math.max(0, widths[i] - width(cell)));
        String painted = cell.style().paint(cell.text(), color);
        text.append(columns.get(i).numeric() ? padding + painted : painted + padding);
        text.append(" ".repeat(GAP));
      }
      out.append(text.toString().stripTrailing()).append('\n');
    }
  }

  private static int width(Cell cell) {
    return SafeText.width(SafeText.of(cell.text()));
  }
}
