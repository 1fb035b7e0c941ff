package dev.tracemalloc.it.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;

/** Checks estimates against the error that the docs give. */
final class Estimates {
  /** An unbiased estimate misses by more in about two runs of a billion. */
  private static final int DEVIATIONS = 6;

  private Estimates() {}

  /** The bytes that a method allocated itself, under any label. */
  static long bytesOf(String method, Snapshot snapshot) {
    return bytesOf(method, "", snapshot);
  }

  static long bytesOf(String method, String label, Snapshot snapshot) {
    return snapshot.groups().stream()
        .filter(group -> group.traceback().mostRecent().methodName().equals(method))
        .filter(group -> label.isEmpty() || group.label().equals(label))
        .mapToLong(TraceGroup::size)
        .sum();
  }

  static void assertEstimates(String what, long estimate, long truth, long interval) {
    long margin = (long) (DEVIATIONS * Math.sqrt((double) truth * (double) interval));
    assertThat(estimate).as(what).isCloseTo(truth, within(margin));
  }
}
