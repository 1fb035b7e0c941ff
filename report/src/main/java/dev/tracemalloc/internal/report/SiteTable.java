package dev.tracemalloc.internal.report;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Site;
import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.internal.report.TextTable.Cell;
import dev.tracemalloc.internal.report.TextTable.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The ranked groups of a report for people, with the columns that the report chooses. */
public final class SiteTable {
  private final GroupBy groupBy;
  private final Display display;
  private final boolean types;
  private final TextTable table;
  private int rank;

  /** {@code measures} are the columns between a group's name and its main type. */
  public SiteTable(
      GroupBy groupBy, List<StatisticDiff> rows, List<Column> measures, Display display) {
    this.groupBy = groupBy;
    this.display = display;
    types = groupBy != GroupBy.TYPE && rows.stream().anyMatch(row -> !row.mainType().isEmpty());
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("#", true));
    columns.add(new Column(TableRenderer.capitalize(TableRenderer.noun(groupBy)), false));
    columns.addAll(measures);
    columns.add(new Column(types ? "Main type" : "", false));
    table = new TextTable(columns);
  }

  /** Adds a group, and under it the source of {@code detail}: itself, or a traceback of it. */
  public void add(StatisticDiff row, List<Cell> measures, Site detail) {
    Cell name = new Cell(TableRenderer.name(row.site(), display), Style.SITE);
    List<Cell> cells = cells(Integer.toString(++rank), name, measures);
    cells.add(Cell.of(types ? row.mainType() : ""));
    table.row(cells);
    if (detail.groupBy() != groupBy && groupBy != GroupBy.LINENO) {
      table.detail(Cell.of("most at " + TableRenderer.name(detail, display)));
    }
    TableRenderer.addSource(detail, display, table);
  }

  /** Adds a row without a rank, such as a total. */
  public void addSum(Cell name, List<Cell> measures) {
    table.row(cells("", name, measures));
  }

  public void print(Appendable out) throws IOException {
    table.print(out, display.color());
  }

  private static List<Cell> cells(String rank, Cell name, List<Cell> measures) {
    List<Cell> cells = new ArrayList<>(List.of(Cell.of(rank), name));
    cells.addAll(measures);
    return cells;
  }
}
