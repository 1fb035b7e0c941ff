package dev.tracemalloc;

import java.util.Objects;

/**
 * One row of a snapshot: traces that are equal, and how many there are.
 *
 * @param domain 0 for the Java heap, 1 for native memory, 2 for mapped files, else a caller's own
 * @param type the type as {@link Class#getTypeName} gives it, or "" where unknown
 * @param traceback where the traces were allocated
 * @param label the allocating thread's label, or "" for none
 * @param resource whether these are open resources, which only {@link Snapshot#resources} counts
 * @param objectSize the size of each live trace, or 0 if there is none
 * @param count how many are live
 * @param size their bytes: {@code count * objectSize} when exact, an estimate when sampled
 * @param allocatedCount how many were allocated, freed or not
 * @param allocatedSize the bytes that were allocated, freed or not
 */
public record TraceGroup(
    int domain,
    String type,
    Traceback traceback,
    String label,
    boolean resource,
    long objectSize,
    long count,
    long size,
    long allocatedCount,
    long allocatedSize) {
  /** Refuses a negative size or count with an {@link IllegalArgumentException}. */
  public TraceGroup {
    Objects.requireNonNull(type, "type");
    Objects.requireNonNull(traceback, "traceback");
    Objects.requireNonNull(label, "label");
    if ((objectSize | count | size | allocatedCount | allocatedSize) < 0) {
      throw new IllegalArgumentException("a size or a count is negative");
    }
  }

  /** Returns whether this row counts in statistics: it is memory, and some of it is live. */
  public boolean isLive() {
    return !resource && (count > 0 || size > 0);
  }
}
