package dev.tracemalloc;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Shows rows as single traces, without making an object for each until it is asked for. */
final class TraceList extends AbstractList<Trace> implements RandomAccess {
  private final List<TraceGroup> rows;
  private final long[] ends;

  TraceList(List<TraceGroup> groups) {
    rows = groups.stream().filter(row -> !row.resource() && row.count() > 0).toList();
    ends = rows.stream().mapToLong(TraceGroup::count).toArray();
    for (int i = 1; i < ends.length; i++) {
      ends[i] += ends[i - 1];
    }
  }

  @Override
  public Trace get(int index) {
    int found = Arrays.binarySearch(ends, Objects.checkIndex(index, size()));
    TraceGroup row = rows.get(found >= 0 ? found + 1 : -found - 1);
    return new Trace(row.domain(), row.objectSize(), row.type(), row.traceback(), row.label());
  }

  @Override
  public int size() {
    return ends.length == 0 ? 0 : (int) Math.min(ends[ends.length - 1], Integer.MAX_VALUE);
  }
}
