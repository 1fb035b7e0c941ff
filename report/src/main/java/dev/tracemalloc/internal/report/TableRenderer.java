package dev.tracemalloc.internal.report;

import dev.tracemalloc.Counting;
import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Site;
import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.internal.report.TextTable.Cell;
import dev.tracemalloc.internal.report.TextTable.Column;
import dev.tracemalloc.internal.report.Top.Sum;
import dev.tracemalloc.internal.text.Sizes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Prints a {@link Top} for people. */
public final class TableRenderer {
  private static final int MAX_SOURCE_LENGTH = 160;

  private record Measure(String heading, Function<Sum, Cell> cell) {}

  private final Top top;
  private final Display display;
  private final Appendable out;
  private final boolean resources;
  private final List<Measure> measures = new ArrayList<>();

  private TableRenderer(Top top, Display display, Appendable out) {
    this.top = top;
    this.display = display;
    this.out = out;
    resources = top.selection().view() == View.RESOURCES;
  }

  /** Prints a heading, the table, and any notice of estimates and warnings. */
  public static void print(Top top, Display display, Appendable out) throws IOException {
    display.sources().addProgram(top.current().facts().command());
    TableRenderer renderer = new TableRenderer(top, display, out);
    renderer.heading();
    out.append('\n');
    renderer.table();
    renderer.footer();
  }

  /** Returns a site's name as a table shows it. */
  public static String name(Site site, Display display) {
    return switch (site.groupBy()) {
      case LINENO, TRACEBACK -> name(site.traceback().mostRecent(), display);
      case FILENAME -> display.shorten(site.key());
      default -> site.key();
    };
  }

  public static String name(Frame frame, Display display) {
    return display.shorten(frame.filename()) + ":" + frame.lineno();
  }

  /** Adds what belongs under a site's row: its source line and, for a traceback, its callers. */
  public static void addSource(Site site, Display display, TextTable table) {
    if (site.groupBy() != GroupBy.LINENO && site.groupBy() != GroupBy.TRACEBACK) {
      return;
    }
    List<Frame> frames = site.traceback();
    for (int i = frames.size() - 1; i >= 0; i--) {
      Frame frame = frames.get(i);
      if (i < frames.size() - 1) {
        String method = frame.methodName().isEmpty() ? "" : " in " + frame.methodName();
        table.detail(Cell.of("from " + name(frame, display) + method));
      }
      source(frame, display).ifPresent(line -> table.detail(new Cell("    " + line, Style.QUIET)));
    }
  }

  /** Returns a frame's source line, cut to a length that a terminal can show. */
  public static Optional<String> source(Frame frame, Display display) {
    return display.sources().line(frame.filename(), frame.lineno()).map(TableRenderer::clip);
  }

  private static String clip(String source) {
    String line = source.replace('\t', ' ');
    return line.codePointCount(0, line.length()) <= MAX_SOURCE_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_SOURCE_LENGTH)) + "...";
  }

  private void heading() throws IOException {
    Selection selection = top.selection();
    Top.Origin baseline = top.baseline();
    String subject = (baseline == null ? "" : "changes in ") + selection.view().title();
    line(
        Facts.join(
            ", ",
            capitalize(subject) + " by " + noun(selection.groupBy()),
            selection.counting() == Counting.DIRECT
                ? ""
                : selection.counting().name().toLowerCase(Locale.ROOT),
            top.isExact() ? "" : "estimated"),
        Style.HEADING);
    Facts facts = new Facts(top.current().facts(), baseline == null ? null : baseline.facts());
    if (baseline != null) {
      fact("From", describe(baseline.name(), new Facts(baseline.facts(), null)));
    }
    fact(baseline == null ? "Snapshot" : "To", describe(top.current().name(), facts));
    fact("Process", facts.processMemory());
    fact("Metrics", String.join(", ", facts.metrics()));
  }

  private static String describe(String name, Facts facts) {
    return Facts.join(", ", name, facts.time(), facts.process());
  }

  private void fact(String name, String text) throws IOException {
    if (!text.isEmpty()) {
      line(name + ":" + " ".repeat(9 - name.length()) + text, Style.QUIET);
    }
  }

  private void table() throws IOException {
    chooseMeasures();
    GroupBy groupBy = top.selection().groupBy();
    boolean types =
        groupBy != GroupBy.TYPE && top.rows().stream().anyMatch(row -> !row.mainType().isEmpty());
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("#", true));
    columns.add(new Column(capitalize(noun(groupBy)), false));
    measures.forEach(measure -> columns.add(new Column(measure.heading(), true)));
    columns.add(new Column(types ? "Main type" : "", false));
    TextTable table = new TextTable(columns);
    int rank = 0;
    for (StatisticDiff row : top.rows()) {
      List<Cell> cells =
          cells(
              Integer.toString(++rank),
              new Cell(name(row.site(), display), Style.SITE),
              Sum.of(row));
      cells.add(Cell.of(types ? row.mainType() : ""));
      table.row(cells);
      addSource(row.site(), display, table);
    }
    if (top.otherSites() > 0) {
      List<Cell> cells = cells("", Cell.of(top.otherSites() + " other"), top.other());
      // Sites that are counted in every frame overlap, so they have no sum.
      table.row(top.selection().counting() == Counting.DIRECT ? cells : cells.subList(0, 2));
    }
    table.row(cells("", new Cell("Total", Style.HEADING), top.total()));
    table.print(out, display.color());
  }

  private void chooseMeasures() {
    if (!display.hideSize() && !resources) {
      measures.add(new Measure("Size", sum -> Cell.of(Sizes.format(sum.size()))));
      change(sum -> new Cell(Sizes.signed(sum.sizeDiff()), Style.ofChange(sum.sizeDiff())));
    }
    measures.add(
        new Measure("Share", sum -> Cell.of(Facts.share(weight(sum), weight(top.total())))));
    if (!display.hideCount()) {
      measures.add(new Measure("Count", sum -> Cell.of(Long.toString(sum.count()))));
      change(sum -> new Cell(Sizes.signedCount(sum.countDiff()), Style.ofChange(sum.countDiff())));
    }
    if (!display.hideAverage() && !resources) {
      measures.add(
          new Measure(
              "Average",
              sum -> Cell.of(sum.count() <= 0 ? "" : Sizes.average(sum.size(), sum.count()))));
    }
  }

  private void change(Function<Sum, Cell> cell) {
    if (top.isComparison()) {
      measures.add(new Measure("Change", cell));
    }
  }

  private long weight(Sum sum) {
    return resources ? sum.count() : sum.size();
  }

  private List<Cell> cells(String rank, Cell name, Sum sum) {
    List<Cell> cells = new ArrayList<>(List.of(Cell.of(rank), name));
    measures.forEach(measure -> cells.add(measure.cell().apply(sum)));
    return cells;
  }

  private void footer() throws IOException {
    long all = weight(top.unfiltered());
    boolean filtered = top.selection().isFiltered() && all > 0;
    if (filtered || !top.notices().isEmpty()) {
      out.append('\n');
    }
    if (filtered) {
      String share = Facts.share(weight(top.total()), all);
      line(
          "The filters keep " + share + " of the " + top.selection().view().title() + ".",
          Style.NONE);
      for (String hint : top.hints()) {
        line("The pattern " + hint + (hint.endsWith("?") ? "" : "."), Style.NOTICE);
      }
    }
    for (String notice : top.notices()) {
      line(capitalize(notice), Style.NOTICE);
    }
  }

  private void line(String text, Style style) throws IOException {
    out.append(style.paint(text, display.color())).append('\n');
  }

  /** Returns what people call one group, such as "line". */
  public static String noun(GroupBy groupBy) {
    return switch (groupBy) {
      case LINENO -> "line";
      case FILENAME -> "file";
      default -> groupBy.name().toLowerCase(Locale.ROOT);
    };
  }

  public static String capitalize(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
