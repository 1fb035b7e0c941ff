package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Snapshot;

/**
 * What a soak's work keeps after so many repetitions.
 *
 * @param threads about how many threads the JVM has, other tests' included
 */
record Round(int repetitions, Snapshot snapshot, int threads) {
  long size() {
    return snapshot.totalSize();
  }

  long count() {
    return snapshot.totalCount();
  }

  /** The count shows a small leak beside a full cache whose entries vary in size. */
  boolean exceeds(Round earlier) {
    return size() > earlier.size() || count() > earlier.count();
  }
}
