package dev.tracemalloc.junit.internal;

import dev.tracemalloc.ByteSizes;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.junit.internal.Limits.Limit;
import java.util.Optional;

/** Words the failures of a test's snapshot. Where it is within a limit, the answer is empty. */
final class Verdicts {
  static final String ESTIMATES =
      "This test's memory cannot be checked: the tracer ran short of memory and has only estimates."
          + " Give the test JVM a larger heap.";
  static final String TRACES_LOST =
      "This test's memory cannot be checked: its traces are gone. Tracing was stopped, cleared or"
          + " paused around it, or has run out of max-memory for labels.";

  private Verdicts() {}

  static Optional<String> onAllocations(Limit limit, Snapshot test) {
    return judge(limit, test.allocated(), "the test allocated %s");
  }

  static Optional<String> onLeaks(Limit limit, Snapshot test) {
    return judge(limit, test, "%s that the test allocated is still live");
  }

  static String onResources(Snapshot test) {
    Snapshot open = test.resources();
    return "@NoResourceLeaks: the test left %s unclosed\n%s"
        .formatted(
            SiteList.plural(open.totalCount(), "resource"), SiteList.of(open, SiteList.RESOURCES));
  }

  private static Optional<String> judge(Limit limit, Snapshot counted, String finding) {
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
                SiteList.of(counted, SiteList.MEMORY)));
  }
}
