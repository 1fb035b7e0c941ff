package dev.tracemalloc.internal.report.leaks;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Site;
import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Facts;
import dev.tracemalloc.internal.report.Style;
import dev.tracemalloc.internal.report.TableRenderer;
import dev.tracemalloc.internal.report.TextTable;
import dev.tracemalloc.internal.report.TextTable.Cell;
import dev.tracemalloc.internal.report.TextTable.Column;
import dev.tracemalloc.internal.report.Top;
import dev.tracemalloc.internal.report.leaks.Leaks.Leak;
import dev.tracemalloc.internal.text.Sizes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/** Prints {@link Leaks} for people. */
final class LeakTable {
  private static final String BARS = "▁▂▃▄▅▆▇█";
  private static final int MOST_BARS = 12;

  private record Measure(String heading, boolean numeric, Function<Leak, Cell> cell) {}

  private final Leaks leaks;
  private final Display display;
  private final Appendable out;
  private final GroupBy groupBy;

  private LeakTable(Leaks leaks, Display display, Appendable out) {
    this.leaks = leaks;
    this.display = display;
    this.out = out;
    groupBy = leaks.overall().selection().groupBy();
  }

  static void print(Leaks leaks, Display display, Appendable out) throws IOException {
    display.sources().addProgram(leaks.overall().current().facts().command());
    LeakTable table = new LeakTable(leaks, display, out);
    table.heading();
    out.append('\n');
    if (leaks.rows().isEmpty()) {
      table.line("Nothing keeps growing.", Style.NONE);
    } else {
      table.table();
    }
    table.footer();
  }

  private void heading() throws IOException {
    Top overall = leaks.overall();
    Top.Origin first = Objects.requireNonNull(overall.baseline());
    Facts facts = new Facts(overall.current().facts(), first.facts());
    line(
        "Lasting growth of "
            + overall.selection().view().title()
            + " by "
            + TableRenderer.noun(groupBy)
            + ", over "
            + leaks.snapshots()
            + " snapshots"
            + (leaks.sampleInterval() == 0 ? "" : ", estimated"),
        Style.HEADING);
    fact("From:     ", first.name(), new Facts(first.facts(), null).time());
    fact("To:       ", overall.current().name(), facts.time(), facts.process());
    fact("Process:  ", facts.processMemory());
    fact("Metrics:  ", String.join(", ", facts.metrics()));
  }

  private void fact(String name, String... parts) throws IOException {
    List<String> known = List.of(parts).stream().filter(part -> !part.isEmpty()).toList();
    if (!known.isEmpty()) {
      line(name + String.join(", ", known), Style.QUIET);
    }
  }

  private void table() throws IOException {
    List<Measure> measures = measures();
    List<Column> columns = new ArrayList<>(List.of(new Column("#", true)));
    measures.forEach(measure -> columns.add(new Column(measure.heading, measure.numeric)));
    TextTable table = new TextTable(columns);
    int rank = 0;
    for (Leak leak : leaks.rows()) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(Integer.toString(++rank))));
      measures.forEach(measure -> cells.add(measure.cell.apply(leak)));
      table.row(cells);
      Site culprit = leak.culprit();
      if (culprit.groupBy() != groupBy && groupBy != GroupBy.LINENO) {
        table.detail(Cell.of("most at " + TableRenderer.name(culprit, display)));
      }
      TableRenderer.addSource(culprit, display, table);
    }
    if (leaks.omitted() > 0) {
      table.row(List.of(Cell.of(""), Cell.of(leaks.omitted() + " other")));
    }
    table.print(out, display.color());
  }

  private List<Measure> measures() {
    boolean sizes = !LeakFormats.countsResources(leaks);
    List<Measure> measures = new ArrayList<>();
    measures.add(
        new Measure(
            capitalize(TableRenderer.noun(groupBy)),
            false,
            leak -> new Cell(TableRenderer.name(leak.change().site(), display), Style.SITE)));
    measures.add(new Measure("Rate", true, leak -> new Cell(rate(leak.rate()), Style.GROWTH)));
    if (sizes && !display.hideSize()) {
      measures.add(number("Size", row -> Sizes.format(row.size())));
      measures.add(number("Change", row -> Sizes.signed(row.sizeDiff())));
    }
    if (!display.hideCount()) {
      measures.add(number("Count", row -> Long.toString(row.count())));
    }
    if (sizes && !display.hideAverage()) {
      measures.add(
          number("Average", row -> row.count() == 0 ? "" : Sizes.average(row.size(), row.count())));
    }
    measures.add(new Measure("Trend", false, leak -> Cell.of(bars(leak.sizes()))));
    if (groupBy != GroupBy.TYPE) {
      measures.add(new Measure("Main type", false, leak -> Cell.of(leak.change().mainType())));
    }
    return measures;
  }

  private static Measure number(String heading, Function<StatisticDiff, String> text) {
    return new Measure(heading, true, leak -> Cell.of(text.apply(leak.change())));
  }

  /** One unit of time for all rows, so that they can be compared by eye. */
  private String rate(double rate) {
    boolean hours = leaks.seconds() >= 3600;
    boolean minutes = leaks.seconds() >= 120;
    double amount = rate * (hours ? 3600 : minutes ? 60 : 1);
    String unit = hours ? "/h" : minutes ? "/min" : leaks.isTimed() ? "/s" : "/snapshot";
    return LeakFormats.countsResources(leaks)
        ? String.format(Locale.ROOT, "+%.2f%s", amount, unit)
        : Sizes.signed(Math.round(amount)) + unit;
  }

  private static String bars(List<Long> sizes) {
    long lowest = Collections.min(sizes);
    double range = (double) (Collections.max(sizes) - lowest);
    int count = Math.min(MOST_BARS, sizes.size());
    StringBuilder bars = new StringBuilder();
    for (int i = 0; i < count; i++) {
      long size = sizes.get(i * (sizes.size() - 1) / (count - 1));
      bars.append(BARS.charAt((int) Math.round((size - lowest) / range * (BARS.length() - 1))));
    }
    return bars.toString();
  }

  private void footer() throws IOException {
    List<String> leftOut = new ArrayList<>();
    if (leaks.levelled() > 0) {
      leftOut.add(leaks.levelled() + " that grew and levelled off");
    }
    if (leaks.sawtooth() > 0) {
      leftOut.add(leaks.sawtooth() + " that rose and fell");
    }
    List<String> hints = leaks.overall().hints();
    if (!leftOut.isEmpty() || !hints.isEmpty() || !leaks.notices().isEmpty()) {
      out.append('\n');
    }
    if (!leftOut.isEmpty()) {
      line("Left out: " + String.join(", and ", leftOut) + ".", Style.NONE);
    }
    for (String hint : hints) {
      line("The pattern " + hint + (hint.endsWith("?") ? "" : "."), Style.NOTICE);
    }
    for (String notice : leaks.notices()) {
      line(capitalize(notice), Style.NOTICE);
    }
  }

  private void line(String text, Style style) throws IOException {
    out.append(style.paint(text, display.color())).append('\n');
  }

  private static String capitalize(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
