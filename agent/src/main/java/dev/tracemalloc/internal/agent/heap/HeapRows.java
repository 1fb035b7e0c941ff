package dev.tracemalloc.internal.agent.heap;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.Cell;
import dev.tracemalloc.internal.agent.record.Census;
import dev.tracemalloc.internal.agent.record.Tally;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;

/** Turns a census of the heap into a snapshot's rows. */
public final class HeapRows {
  private HeapRows() {}

  public static void add(
      TraceStore store, Census census, StoredTracebacks frames, Snapshot.Builder snapshot) {
    // Rows that differ in age alone are rounded as one, so ages do not change the sum of counts.
    double[] countsSoFar = new double[census.rows()];
    for (int row = 0; row < census.rows(); row++) {
      int cell = census.cell(row);
      long size = census.objectSize(row);
      double before = countsSoFar[census.firstAlike(row)];
      double after = before + census.count(row);
      countsSoFar[census.firstAlike(row)] = after;
      long count = round(after, cell, size) - round(before, cell, size);
      long bytes = census.bytes(row);
      TraceGroup group = group(store.cells.get(cell), frames, size, count, bytes, count, bytes);
      snapshot.addRow(new TraceRow(group).withAge(census.ageMillis(row)));
    }
    Tally freed = census.freed;
    for (int cell = 0; cell < freed.cells(); cell++) {
      if (freed.count(cell) > 0) {
        long count = round(freed.count(cell), cell, 0);
        snapshot.add(
            group(store.cells.get(cell), frames, 0, 0, 0, count, (long) freed.bytes(cell)));
      }
    }
    store.reclamation.release(census);
  }

  private static TraceGroup group(
      Cell cell,
      StoredTracebacks frames,
      long objectSize,
      long count,
      long bytes,
      long allocatedCount,
      long allocatedBytes) {
    Traceback traceback = frames.tracebackOf(cell.traceback);
    return new TraceGroup(
        0,
        cell.type,
        traceback,
        cell.label,
        false,
        objectSize,
        count,
        bytes,
        allocatedCount,
        allocatedBytes);
  }

  /**
   * Rounds an estimate up as often as its fraction says, which keeps sums unbiased. The row
   * decides, so one that has not changed rounds the same way in the next snapshot.
   */
  private static long round(double count, int cell, long size) {
    long mixed = (cell * 0x9E3779B97F4A7C15L + size) * 0xBF58476D1CE4E5B9L;
    double chance = (((mixed ^ (mixed >>> 31)) * 0x94D049BB133111EBL) >>> 11) * 0x1.0p-53;
    long whole = (long) count;
    return chance < count - (double) whole ? whole + 1 : whole;
  }
}
