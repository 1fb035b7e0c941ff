package dev.tracemalloc.internal.file;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;

/** Takes a profile's rows as they are read, and keeps them in the {@link RowDetail} asked for. */
final class RowCollector {
  private static final int ROW_BYTES = 120;
  private static final int KEY_BYTES = 64;

  private final Snapshot.Builder snapshot;
  private final RowDetail detail;
  private final ReadBudget budget;
  private final HashedList<TraceRow> sums = new HashedList<>();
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
    long hash = hashOf(row);
    int index = sums.find(hash, known -> belongTogether(known, row));
    if (index == HashedList.ABSENT) {
      budget.spend(ROW_BYTES + KEY_BYTES);
      sums.add(hash, row);
    } else {
      TraceRow known = sums.items().get(index);
      sums.items().set(index, known.withGroup(plus(known.group(), row.group())));
    }
  }

  /** The rows of one file share their tracebacks and texts, so identities will do. */
  private static long hashOf(TraceRow row) {
    TraceGroup group = row.group();
    long hash = HashedList.mix(0, System.identityHashCode(group.traceback()));
    hash = HashedList.mix(hash, System.identityHashCode(group.type()));
    hash = HashedList.mix(hash, System.identityHashCode(group.label()));
    hash = HashedList.mix(hash, System.identityHashCode(row.holder()));
    return HashedList.mix(HashedList.mix(hash, group.domain()), row.ageMillis());
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean belongTogether(TraceRow a, TraceRow b) {
    TraceGroup one = a.group();
    TraceGroup other = b.group();
    return one.traceback() == other.traceback()
        && one.domain() == other.domain()
        && one.resource() == other.resource()
        && one.type().equals(other.type())
        && one.label().equals(other.label())
        && a.holder().equals(b.holder())
        && a.ageMillis() == b.ageMillis()
        && a.kind() == b.kind();
  }

  /** Returns how many rows were added. */
  long count() {
    return count;
  }

  /** Gives the rows that were held back to the snapshot. */
  void finish() {
    for (TraceRow row : sums.items()) {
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
