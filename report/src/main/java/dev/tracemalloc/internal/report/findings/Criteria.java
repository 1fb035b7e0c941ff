package dev.tracemalloc.internal.report.findings;

import java.time.Duration;

/**
 * What counts as evidence.
 *
 * @param minGrowth the fewest bytes that a finding of memory grows by over the series
 * @param shortest the shortest series that can be called clean
 */
public record Criteria(long minGrowth, Duration shortest) {
  /** A JVM goes on linking and caching a few kilobytes long after its start. */
  public static final Criteria DEFAULT = new Criteria(32 << 10, Duration.ofSeconds(3));

  public Criteria withMinGrowth(long bytes) {
    return new Criteria(bytes, shortest);
  }
}
