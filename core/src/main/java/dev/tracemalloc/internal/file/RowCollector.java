package dev.tracemalloc.internal.file;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Takes a profile's rows as they are read, and keeps them in the {@link Detail} asked for. */
final class RowCollector {
  private static final int ROW_BYTES = 84;
  private static final int KEY_BYTES = 96;

  // Comparable, so that a file of colliding hashes cannot make the map slow.
  private record Key(
      int domain, String type, Traceback traceback, int depth, String label, boolean resource)
      implements Comparable<Key> {
    private static final Comparator<Key> ORDER =
        Comparator.comparingInt(Key::domain)
            .thenComparingInt(Key::depth)
            .thenComparing(Key::resource)
            .thenComparing(Key::type)
            .thenComparing(Key::label)
            .thenComparing(Key::traceback);

    @Override
    public int compareTo(Key other) {
      return ORDER.compare(this, other);
    }
  }

  private final Snapshot.Builder snapshot;
  private final Detail detail;
  private final Budget budget;
  private final Map<Key, TraceGroup> sums = new LinkedHashMap<>();
  private long count;

  RowCollector(Snapshot.Builder snapshot, Detail detail, Budget budget) {
    this.snapshot = snapshot;
    this.detail = detail;
    this.budget = budget;
  }

  void add(TraceGroup row) throws FormatException {
    count++;
    if (detail == Detail.EACH_SIZE) {
      budget.spend(ROW_BYTES);
      snapshot.add(row);
      return;
    }
    Traceback frames = row.traceback();
    Key key =
        new Key(
            row.domain(), row.type(), frames, frames.totalNframe(), row.label(), row.resource());
    int before = sums.size();
    sums.merge(key, row, RowCollector::plus);
    budget.spend(sums.size() > before ? ROW_BYTES + KEY_BYTES : 0);
  }

  /** Returns how many rows were added. */
  long count() {
    return count;
  }

  /** Gives the rows that were held back to the snapshot. */
  void finish() {
    for (TraceGroup row : sums.values()) {
      snapshot.add(row);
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
