package dev.tracemalloc.internal.report;

import dev.tracemalloc.internal.source.SourceFinder;
import java.util.List;

/**
 * How a report looks.
 *
 * @param filenameParts how many of a file name's last parts a table keeps, or 0 for all
 */
public record Display(
    boolean hideSize,
    boolean hideCount,
    boolean hideAverage,
    int filenameParts,
    boolean color,
    SourceFinder sources) {
  /** Every column, no colour, and the sources under the working directory. */
  public static Display standard() {
    return new Display(false, false, false, 3, false, SourceFinder.standard(List.of()));
  }

  public Display withColor(boolean color) {
    return new Display(hideSize, hideCount, hideAverage, filenameParts, color, sources);
  }

  public Display withSources(SourceFinder sources) {
    return new Display(hideSize, hideCount, hideAverage, filenameParts, color, sources);
  }

  /** Returns a file name with "..." in place of the parts that are left out. */
  public String shorten(String filename) {
    int parts = 0;
    for (int i = filename.length() - 1; i > 0; i--) {
      char c = filename.charAt(i);
      if ((c == '/' || c == '\\') && ++parts == filenameParts) {
        return "..." + filename.substring(i);
      }
    }
    return filename;
  }
}
