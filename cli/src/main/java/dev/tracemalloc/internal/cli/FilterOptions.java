package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Counting;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.internal.report.Filters;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.View;
import dev.tracemalloc.internal.text.CodePattern;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that keep some traces and drop others. */
final class FilterOptions {
  @Option(
      names = "--include",
      paramLabel = "PATTERN[:LINE]",
      description =
          "Keep only what was allocated in a matching package, class or file, such as com.acme or '*/Cache.java:41'. Repeatable.")
  List<String> includes = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PATTERN[:LINE]",
      description = "Drop what was allocated in matching code. Repeatable.")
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

  @Option(
      names = "--older-than",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "Keep only what is at least so old, such as 30s or 5m.")
  @Nullable Duration olderThan;

  @Option(
      names = "--app",
      paramLabel = "PATTERN",
      description = "Take matching code for your own, whatever the agent took. Repeatable.")
  List<String> apps = new ArrayList<>();

  Selection selection(View view, GroupBy groupBy, Counting counting) {
    Filters filters =
        new Filters(
            parse(includes),
            parse(excludes),
            allFrames,
            domain == null ? OptionalInt.empty() : OptionalInt.of(domain),
            Optional.ofNullable(olderThan),
            parse(apps));
    return new Selection(view, groupBy, counting, filters);
  }

  private static List<CodePattern> parse(List<String> patterns) {
    return patterns.stream().map(CodePattern::parse).toList();
  }
}
