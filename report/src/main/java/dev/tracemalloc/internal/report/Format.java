package dev.tracemalloc.internal.report;

import dev.tracemalloc.Statistic;
import dev.tracemalloc.StatisticDiff;
import java.io.IOException;
import java.util.List;

/** The ways to print reports. */
public enum Format {
  TABLE,
  PLAIN,
  JSON,
  CSV;

  /**
   * Prints one or more reports.
   *
   * @param notices takes the notice of estimates and the warnings, if the format has no place for
   *     them
   */
  public void print(List<Top> tops, Display display, Appendable out, Appendable notices)
      throws IOException {
    if (this == PLAIN || this == CSV) {
      printNotices(tops.stream().flatMap(top -> top.notices().stream()).toList(), notices);
    }
    switch (this) {
      case TABLE -> tables(tops, display, out);
      case PLAIN -> plain(tops, out);
      case JSON -> JsonRenderer.print(tops, out);
      case CSV -> CsvRenderer.print(tops, display, out);
    }
  }

  /** Prints each distinct notice as a line for stderr. */
  public static void printNotices(List<String> notices, Appendable out) throws IOException {
    for (String notice : notices.stream().distinct().toList()) {
      out.append("tracemalloc: " + SafeText.of(notice) + "\n");
    }
  }

  private static void tables(List<Top> tops, Display display, Appendable out) throws IOException {
    for (int i = 0; i < tops.size(); i++) {
      TableRenderer.print(tops.get(i), display, out.append(i == 0 ? "" : "\n"));
    }
  }

  private static void plain(List<Top> tops, Appendable out) throws IOException {
    for (Top top : tops) {
      for (StatisticDiff row : top.rows()) {
        Object statistic =
            top.isComparison()
                ? row
                : new Statistic(row.site(), row.size(), row.count(), row.mainType());
        out.append(SafeText.of(statistic.toString())).append('\n');
      }
    }
  }
}
