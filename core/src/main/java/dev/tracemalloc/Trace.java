package dev.tracemalloc;

import dev.tracemalloc.internal.text.Sizes;

/**
 * One live object or off-heap block.
 *
 * @param domain 0 for the Java heap, 1 for native memory, 2 for mapped files, else a caller's own
 * @param size its shallow size in bytes
 * @param type its type as {@link Class#getTypeName} gives it, or "" where unknown
 * @param traceback where it was allocated
 * @param label the allocating thread's label, or "" for none
 */
public record Trace(int domain, long size, String type, Traceback traceback, String label) {
  /** Returns the traceback and the size, as CPython words them. */
  @Override
  public String toString() {
    return traceback + ": " + Sizes.format(size);
  }
}
