package dev.tracemalloc.junit.internal;

import dev.tracemalloc.ByteSizes;
import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.LeakDiagnosis;
import dev.tracemalloc.LeakDiagnosis.Finding;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.Traceback;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words the failure of a soak. */
final class GrowthText {
  private GrowthText() {}

  /** The diagnosis covers the last {@code span} of the repetitions. */
  static String of(LeakDiagnosis diagnosis, Snapshot last, int repetitions, int span) {
    return switch (diagnosis.verdict()) {
      case LEAK -> leak(diagnosis.findings(), last, repetitions, span);
      case CLEAN -> Verdicts.ESTIMATES;
      case UNKNOWN ->
          Verdicts.UNCHECKED
              + "%s repetitions cannot tell whether its growth stops. Give assertNoGrowth more.\n%s"
                  .formatted(repetitions, String.join("\n", diagnosis.reasons()));
    };
  }

  private static String leak(List<Finding> findings, Snapshot last, int repetitions, int span) {
    List<String> lines = new ArrayList<>();
    lines.add("assertNoGrowth: memory is still growing after " + repetitions + " repetitions");
    for (int i = 0; i < Math.min(SiteList.SHOWN, findings.size()); i++) {
      Finding finding = findings.get(i);
      String site = finding.site().map(Frame::toString).orElse("An unknown line");
      lines.add("#%s %s leaks %s".formatted(i + 1, site, rate(finding.size(), span)));
      finding.site().flatMap(SiteList::sourceOf).ifPresent(lines::add);
      finding.details().forEach(detail -> lines.add(SiteList.INDENT + detail));
      finding
          .site()
          .flatMap(frame -> largestThrough(frame, last))
          .ifPresent(traceback -> lines.addAll(SiteList.framesOf(traceback)));
    }
    if (findings.size() > SiteList.SHOWN) {
      lines.add("and " + SiteList.plural(findings.size() - SiteList.SHOWN, "smaller finding"));
    }
    return String.join("\n", lines);
  }

  private static String rate(long size, int span) {
    return size >= span
        ? ByteSizes.format(size / span) + " a repetition"
        : ByteSizes.format(size) + " in " + span + " repetitions";
  }

  private static Optional<Traceback> largestThrough(Frame site, Snapshot snapshot) {
    return snapshot.statistics(GroupBy.TRACEBACK).stream()
        .map(Statistic::traceback)
        .filter(traceback -> traceback.contains(site))
        .findFirst();
  }
}
