package dev.tracemalloc.internal.report;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;

/** Rows of comma-separated values, quoted as in RFC 4180, that a spreadsheet will not run. */
public final class Csv {
  private Csv() {}

  /** Prints one row. A {@link Number} stays a number, and all else is text. */
  public static void row(List<?> cells, Appendable out) throws IOException {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      line.add(cell instanceof Number ? cell.toString() : text(cell.toString()));
    }
    out.append(line.toString());
  }

  private static String text(String value) {
    String text = SafeText.except("\n", value);
    String start = text.stripLeading();
    if (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0) {
      text = "'" + text;
    }
    // A semicolon separates cells where the decimal mark is a comma.
    return text.chars().anyMatch(c -> ",;\"\n".indexOf(c) >= 0)
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
