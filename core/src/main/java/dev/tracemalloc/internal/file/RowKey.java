package dev.tracemalloc.internal.file;

import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What rows must agree in to be added up: all but their sizes and counts. It is comparable, so that
 * a file of colliding hashes cannot make a map slow.
 *
 * @param objectSize keeps rows of different object sizes apart; the same number for all joins them
 */
public record RowKey(TraceRow row, long objectSize) implements Comparable<RowKey> {
  private static final Comparator<TraceGroup> GROUPS =
      Comparator.comparingInt(TraceGroup::domain)
          .thenComparing(TraceGroup::resource)
          .thenComparing(TraceGroup::type)
          .thenComparing(TraceGroup::label)
          .thenComparing(TraceGroup::traceback, TracebackPool::compare);
  private static final Comparator<TraceRow> ROWS =
      Comparator.comparingLong(TraceRow::ageMillis)
          .thenComparing(TraceRow::kind)
          .thenComparing(TraceRow::holder)
          .thenComparing(TraceRow::group, GROUPS);

  @Override
  public int compareTo(RowKey other) {
    int order = Long.compare(objectSize, other.objectSize);
    return order != 0 ? order : ROWS.compare(row, other.row);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowKey key && compareTo(key) == 0;
  }

  @Override
  public int hashCode() {
    TraceGroup group = row.group();
    int hash = 31 * TracebackPool.hash(group.traceback()) + group.type().hashCode();
    hash = 31 * hash + group.label().hashCode() + group.domain();
    hash = 31 * hash + row.holder().hashCode();
    return 31 * hash + Long.hashCode(row.ageMillis() * 8191 + objectSize);
  }
}
