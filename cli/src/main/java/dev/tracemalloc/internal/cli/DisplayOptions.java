package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a report looks. */
final class DisplayOptions {
  @Option(
      names = {"-n", "--number"},
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "How many sites to show, or 0 for all. Default: 10.")
  int number = 10;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Converters.Formats.class,
      completionCandidates = Converters.Formats.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: table.")
  Format format = Format.TABLE;

  @Option(
      names = {"-S", "--hide-size"},
      description = "Leave sizes out of a table or CSV.")
  boolean hideSize;

  @Option(
      names = {"-C", "--hide-count"},
      description = "Leave counts out of a table or CSV.")
  boolean hideCount;

  @Option(
      names = {"-A", "--hide-average"},
      description = "Leave averages out of a table or CSV.")
  boolean hideAverage;

  @Option(
      names = {"-P", "--filename-parts"},
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "How many of a file name's last parts a table shows, or 0 for all. Default: 3.")
  int filenameParts = 3;

  @Option(
      names = "--color",
      negatable = true,
      description = "Colour the table. Default: on a terminal, unless NO_COLOR is set.")
  @Nullable Boolean color;

  @Mixin SourceOptions sources = new SourceOptions();

  /** Returns the look of a report that goes to this stream. */
  Display display(Terminal stream) {
    boolean colored = color != null ? color : stream.wantsColor();
    return new Display(hideSize, hideCount, hideAverage, filenameParts, colored, sources.finder());
  }
}
