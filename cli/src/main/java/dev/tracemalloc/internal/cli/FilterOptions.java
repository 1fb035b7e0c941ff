package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Counting;
import dev.tracemalloc.Filter;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.View;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that keep some traces and drop others. */
final class FilterOptions {
  @Option(
      names = "--include",
      paramLabel = "PATTERN[:LINE]",
      description =
          "Keep only what was allocated in matching files, such as 'com/acme/*' or '*/Cache.java:41'. Repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PATTERN[:LINE]",
      description = "Drop what was allocated in matching files. Repeatable.")
  List<String> excludes = new ArrayList<>();

  @Option(
      names = "--all-frames",
      description = "Match the patterns against every frame, not only the most recent.")
  boolean allFrames;

  @Option(
      names = "--domain",
      paramLabel = "N",
      converter = Converters.Domain.class,
      description =
          "Of what the patterns leave, keep one domain: 0 is the heap, 1 native memory, 2 mapped files.")
  @Nullable Integer domain;

  Selection selection(View view, GroupBy groupBy, Counting counting) {
    List<Filter> filters = new ArrayList<>();
    includes.forEach(text -> filters.add(parse(text, Filter::include)));
    excludes.forEach(text -> filters.add(parse(text, Filter::exclude)));
    OptionalInt only = domain == null ? OptionalInt.empty() : OptionalInt.of(domain);
    return new Selection(view, groupBy, counting, filters, allFrames, only);
  }

  private static Filter parse(String text, Function<String, Filter> kind) {
    int colon = text.lastIndexOf(':');
    String line = text.substring(colon + 1);
    return colon >= 0 && line.matches("[0-9]{1,9}")
        ? kind.apply(text.substring(0, colon)).lineno(Integer.parseInt(line))
        : kind.apply(text);
  }
}
