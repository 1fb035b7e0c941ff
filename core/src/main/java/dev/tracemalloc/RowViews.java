package dev.tracemalloc;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;

/** Derives the rows of one snapshot from those of another. {@link Snapshot} has the contracts. */
final class RowViews {
  private RowViews() {}

  static List<TraceGroup> filtered(
      List<TraceGroup> rows, Collection<? extends TraceFilter> filters) {
    boolean anyInclusive = filters.stream().anyMatch(TraceFilter::inclusive);
    List<TraceGroup> kept = new ArrayList<>();
    for (TraceGroup row : rows) {
      boolean included = !anyInclusive;
      boolean excluded = false;
      for (TraceFilter filter : filters) {
        if (filter.matches(row.domain(), row.traceback())) {
          included |= filter.inclusive();
          excluded |= !filter.inclusive();
        }
      }
      if (included && !excluded) {
        kept.add(row);
      }
    }
    return kept;
  }

  static List<TraceGroup> allocated(List<TraceGroup> rows) {
    List<TraceGroup> all = new ArrayList<>();
    for (TraceGroup row : rows) {
      long count = row.allocatedCount();
      long size = row.allocatedSize();
      if (count > 0 || size > 0) {
        all.add(
            new TraceGroup(
                row.domain(),
                row.type(),
                row.traceback(),
                row.label(),
                row.resource(),
                size / Math.max(1, count),
                count,
                size,
                count,
                size));
      }
    }
    return all;
  }

  static List<TraceGroup> resources(List<TraceGroup> rows) {
    List<TraceGroup> open = new ArrayList<>();
    for (TraceGroup row : rows) {
      if (row.resource()) {
        open.add(copy(row, row.traceback(), false));
      }
    }
    return open;
  }

  static List<TraceGroup> cut(List<TraceGroup> rows, int limit) {
    List<TraceGroup> cut = new ArrayList<>(rows.size());
    IdentityHashMap<Traceback, Traceback> shortened = new IdentityHashMap<>();
    for (TraceGroup row : rows) {
      Traceback traceback = shortened.computeIfAbsent(row.traceback(), old -> cut(old, limit));
      cut.add(copy(row, traceback, row.resource()));
    }
    return cut;
  }

  private static Traceback cut(Traceback whole, int limit) {
    int size = whole.size();
    return size <= limit
        ? whole
        : Traceback.of(whole.subList(size - limit, size), whole.totalNframe());
  }

  private static TraceGroup copy(TraceGroup row, Traceback traceback, boolean resource) {
    return new TraceGroup(
        row.domain(),
        row.type(),
        traceback,
        row.label(),
        resource,
        row.objectSize(),
        row.count(),
        row.size(),
        row.allocatedCount(),
        row.allocatedSize());
  }
}
