package dev.tracemalloc.junit.internal;

import dev.tracemalloc.ByteSizes;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.junit.internal.Limits.Limit;
import java.util.List;
import java.util.Optional;

/** Words the failures of a test's snapshot. Where it is within a limit, the answer is empty. */
final class Verdicts {
  static final String UNCHECKED = "This test's memory cannot be checked: ";
  static final String ESTIMATES =
      UNCHECKED
          + "the tracer ran short of memory and has only estimates. Give the test JVM a larger heap.";
  static final String TRACES_LOST =
      UNCHECKED
          + "its traces are gone. Tracing was stopped, cleared or paused around it, or has run out"
          + " of max-memory for labels.";

  private Verdicts() {}

  static Optional<String> onAllocations(Limit limit, Snapshot test) {
    return judge(limit, test.allocated(), "the test allocated %s", SiteHolders.NONE);
  }

  /** The sizes are those of {@code test}, and the holders those of {@code held}. */
  static Optional<String> onLeaks(Limit limit, Snapshot test, Snapshot held) {
    return judge(limit, test, "%s that the test allocated is still live", new SiteHolders(held));
  }

  static String onResources(Snapshot test) {
    Snapshot open = test.resources();
    return "@NoResourceLeaks: the test left %s unclosed\n%s"
        .formatted(
            SiteList.plural(open.totalCount(), "resource"),
            SiteList.of(open, SiteList.RESOURCES, SiteHolders.NONE));
  }

  static List<String> warnings(Snapshot test) {
    return Task.warnings(test).stream().map(warning -> "Warning: " + warning).toList();
  }

  /** Has no stack trace, which would read as more frames of the last site. */
  static AssertionError failure(List<String> paragraphs) {
    AssertionError failure = new AssertionError(String.join("\n\n", paragraphs));
    failure.setStackTrace(new StackTraceElement[0]);
    return failure;
  }

  private static Optional<String> judge(
      Limit limit, Snapshot counted, String finding, SiteHolders holders) {
    long size = counted.totalSize();
    if (size <= limit.bytes()) {
      return Optional.empty();
    }
    String amount = (counted.isExact() ? "" : "an estimated ") + ByteSizes.format(size);
    return Optional.of(
        "%s: %s, %s over the limit\n%s"
            .formatted(
                limit.annotation(),
                finding.formatted(amount),
                ByteSizes.format(size - limit.bytes()),
                SiteList.of(counted, SiteList.MEMORY, holders)));
  }
}
