package dev.tracemalloc.internal.report;

import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.internal.report.Top.Sum;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lays out a table on one screen. Sites that do not fit join "other", and long lines are cut. */
public final class FittedTop {
  private static final char ESCAPE = '\033';

  private FittedTop() {}

  /** Returns at most {@code rows} lines of at most {@code columns}, the last one the status. */
  public static List<String> lines(Top top, Display display, String status, int columns, int rows)
      throws IOException {
    int sites = Math.min(top.rows().size(), rows);
    List<String> lines = render(first(top, sites), display);
    while (lines.size() >= rows && sites > 1) {
      lines = render(first(top, --sites), display);
    }
    List<String> fitted = new ArrayList<>(lines.subList(0, Math.min(lines.size(), rows - 1)));
    fitted.add(Style.QUIET.paint(status, display.color()));
    fitted.replaceAll(line -> cut(line, columns));
    return fitted;
  }

  private static List<String> render(Top top, Display display) throws IOException {
    StringBuilder text = new StringBuilder();
    TableRenderer.print(top, display, text);
    return text.toString().lines().toList();
  }

  private static Top first(Top top, int sites) {
    Sum other = top.other();
    for (StatisticDiff row : top.rows().subList(sites, top.rows().size())) {
      other =
          new Sum(
              other.size() + row.size(),
              other.sizeDiff() + row.sizeDiff(),
              other.count() + row.count(),
              other.countDiff() + row.countDiff());
    }
    return new Top(
        top.selection(),
        top.current(),
        top.baseline(),
        top.rows().subList(0, sites),
        top.otherSites() + top.rows().size() - sites,
        other,
        top.total(),
        top.unfiltered(),
        top.warnings(),
        top.hints());
  }

  /** Ends a line that is too long with ">", so that half of a number is not taken for a whole. */
  private static String cut(String line, int columns) {
    if (SafeText.width(line.replaceAll("\033\\[[0-9]*m", "")) <= columns) {
      return line;
    }
    int end = 0;
    for (int width = 0; ; ) {
      boolean colour = line.charAt(end) == ESCAPE;
      int next = colour ? line.indexOf('m', end) + 1 : line.offsetByCodePoints(end, 1);
      width += colour ? 0 : SafeText.width(line.substring(end, next));
      if (width >= columns) {
        return line.substring(0, end) + (line.indexOf(ESCAPE) < 0 ? ">" : "\033[0m>");
      }
      end = next;
    }
  }
}
