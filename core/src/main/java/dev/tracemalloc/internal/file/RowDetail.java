package dev.tracemalloc.internal.file;

/** How much of a file a reader keeps. */
public enum RowDetail {
  /** Everything. */
  EACH_SIZE,
  /**
   * One row for traces that differ only in size, with their mean size. Every statistic stays the
   * same, and memory grows with the tracebacks, not with the objects.
   */
  SUMS
}
