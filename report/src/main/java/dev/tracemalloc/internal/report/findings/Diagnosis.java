package dev.tracemalloc.internal.report.findings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a series of snapshots says.
 *
 * @param reasons why the verdict is unknown, each with what to do; otherwise empty
 * @param findings one for each cause, the largest first
 * @param notes what was left out and what could not be seen, where that leaves the verdict as it is
 * @param smallestLeak the slowest leak in the heap that would have been found, in bytes per second
 * @param growth the change in resident size, or null where the snapshots do not tell it
 * @param warnings those of the snapshots
 */
public record Diagnosis(
    Verdict verdict,
    List<String> reasons,
    List<Finding> findings,
    List<String> notes,
    Extent extent,
    double smallestLeak,
    @Nullable Growth growth,
    List<String> warnings) {
  /**
   * How much evidence there is.
   *
   * @param seconds the longest series of any process; 0 where the snapshots tell no times, and then
   *     every rate is per snapshot
   * @param sampleInterval the coarsest sampling of any snapshot, or 0
   */
  public record Extent(int snapshots, double seconds, int processes, long sampleInterval) {
    public boolean isTimed() {
      return seconds > 0;
    }
  }

  /**
   * The change in resident size from the first snapshot to the last, summed over the processes.
   *
   * @param explained the part that the heap, the JVM, the tracer and traced blocks account for
   */
  public record Growth(long rss, long explained, long unexplained) {}

  public Diagnosis {
    reasons = List.copyOf(reasons);
    findings = List.copyOf(findings);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }
}
