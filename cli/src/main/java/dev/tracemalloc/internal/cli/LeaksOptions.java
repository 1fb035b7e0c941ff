package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.file.FileKind;
import dev.tracemalloc.internal.report.findings.Criteria;
import dev.tracemalloc.internal.report.findings.Diagnosis;
import dev.tracemalloc.internal.report.findings.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The options of a diagnosis, which {@code leaks} and {@code run --leaks} share. */
final class LeaksOptions {
  private static final long MIN_GROUP_GROWTH = 1024;

  @Option(names = "--fail", description = "Exit with status 1 if the verdict is leak.")
  boolean fail;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write the page, which opens with the findings.")
  @Nullable Path html;

  @Option(
      names = "--min-growth",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description =
          "Leave out what grew by less in all. Default: 32k for a finding, 1k for a group.")
  @Nullable Long minGrowth;

  @Option(
      names = "--findings",
      description = "Print findings as plain or csv, which otherwise list the groups that grow.")
  boolean findings;

  boolean isAnyGiven() {
    return fail || html != null || minGrowth != null || findings;
  }

  Criteria criteria() {
    return minGrowth == null ? Criteria.DEFAULT : Criteria.DEFAULT.withMinGrowth(minGrowth);
  }

  long minGroupGrowth() {
    return minGrowth == null ? MIN_GROUP_GROWTH : minGrowth;
  }

  /** Throws now, rather than after the work, if the page could not be written. */
  void checkPage(List<Path> inputs) throws IOException {
    if (html != null) {
      Destination.check(html, inputs, FileKind.OTHER);
    }
  }

  int status(Diagnosis diagnosis) {
    return fail && diagnosis.verdict() == Verdict.LEAK ? Failures.LIMIT_PASSED : ExitCode.OK;
  }
}
