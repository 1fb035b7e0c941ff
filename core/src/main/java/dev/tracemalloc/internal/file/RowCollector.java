package dev.tracemalloc.internal.file;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import java.util.LinkedHashMap;
import java.util.Map;

/** Takes a profile's rows as they are read, and keeps them in the {@link RowDetail} asked for. */
final class RowCollector {
  private static final int ROW_BYTES = 120;
  private static final int KEY_BYTES = 64;

  private final Snapshot.Builder snapshot;
  private final RowDetail detail;
  private final ReadBudget budget;
  private final Map<RowKey, TraceRow> sums = new LinkedHashMap<>();
  private long count;

  RowCollector(Snapshot.Builder snapshot, RowDetail detail, ReadBudget budget) {
    this.snapshot = snapshot;
    this.detail = detail;
    this.budget = budget;
  }

  void add(TraceRow row) throws FormatException {
    count++;
    if (detail == RowDetail.EACH_SIZE) {
      budget.spend(ROW_BYTES);
      snapshot.addRow(row);
      return;
    }
    int before = sums.size();
    sums.merge(new RowKey(row, 0), row, (a, b) -> a.withGroup(plus(a.group(), b.group())));
    budget.spend(sums.size() > before ? ROW_BYTES + KEY_BYTES : 0);
  }

  /** Returns how many rows were added. */
  long count() {
    return count;
  }

  /** Gives the rows that were held back to the snapshot. */
  void finish() {
    for (TraceRow row : sums.values()) {
      snapshot.addRow(row);
    }
  }

  static TraceGroup withMeanSize(TraceGroup row) {
    return with(row, row.count(), row.size(), row.allocatedCount(), row.allocatedSize());
  }

  private static TraceGroup plus(TraceGroup a, TraceGroup b) {
    return with(
        a,
        Math.addExact(a.count(), b.count()),
        Math.addExact(a.size(), b.size()),
        Math.addExact(a.allocatedCount(), b.allocatedCount()),
        Math.addExact(a.allocatedSize(), b.allocatedSize()));
  }

  private static TraceGroup with(
      TraceGroup row, long count, long size, long allocatedCount, long allocatedSize) {
    return new TraceGroup(
        row.domain(),
        row.type(),
        row.traceback(),
        row.label(),
        row.resource(),
        count == 0 ? 0 : size / count,
        count,
        size,
        allocatedCount,
        allocatedSize);
  }
}
