package dev.tracemalloc.internal.recordings;

import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;

/** What was allocated, and where. */
record Place(int domain, String type, Traceback traceback) {
  static final int HEAP = 0;
  static final int NATIVE = 1;

  TraceRow row(long count, long size, long allocatedCount, long allocatedSize) {
    long each = count == 0 ? 0 : size / count;
    return new TraceRow(
        new TraceGroup(
            domain, type, traceback, "", false, each, count, size, allocatedCount, allocatedSize));
  }
}
