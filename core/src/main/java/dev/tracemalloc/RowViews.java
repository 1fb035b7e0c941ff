package dev.tracemalloc;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Derives the rows of one snapshot from those of another. {@link Snapshot} has the contracts. */
final class RowViews {
  private RowViews() {}

  static List<TraceGroup> groupsOf(List<TraceRow> rows) {
    List<TraceGroup> groups = new ArrayList<>(rows.size());
    for (TraceRow row : rows) {
      if (row.kind() == TraceRow.Kind.MEMORY) {
        groups.add(row.group());
      }
    }
    return Collections.unmodifiableList(groups);
  }

  static List<TraceRow> filtered(List<TraceRow> rows, Collection<? extends TraceFilter> filters) {
    boolean anyInclusive = filters.stream().anyMatch(TraceFilter::inclusive);
    List<TraceRow> kept = new ArrayList<>();
    for (TraceRow row : rows) {
      boolean included = !anyInclusive;
      boolean excluded = false;
      for (TraceFilter filter : filters) {
        if (filter.matches(row.group().domain(), row.group().traceback())) {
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

  /** What was freed has no holder and no age, so none of these rows keeps one. */
  static List<TraceRow> allocated(List<TraceRow> rows) {
    List<TraceRow> all = new ArrayList<>();
    for (TraceGroup row : groupsOf(rows)) {
      long count = row.allocatedCount();
      long size = row.allocatedSize();
      if (count > 0 || size > 0) {
        all.add(
            new TraceRow(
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
                    size)));
      }
    }
    return all;
  }

  static List<TraceRow> resources(List<TraceRow> rows) {
    List<TraceRow> open = new ArrayList<>();
    for (TraceRow row : rows) {
      if (row.group().resource()) {
        open.add(row.withGroup(copy(row.group(), row.group().traceback(), false)));
      }
    }
    return open;
  }

  static List<TraceRow> only(List<TraceRow> rows, TraceRow.Kind kind) {
    return rows.stream()
        .filter(row -> row.kind() == kind)
        .map(row -> row.withKind(TraceRow.Kind.MEMORY))
        .toList();
  }

  static List<TraceRow> olderThan(List<TraceRow> rows, Duration age) {
    return rows.stream()
        .filter(row -> row.ageMillis() != TraceRow.UNKNOWN_AGE)
        .filter(row -> Duration.ofMillis(row.ageMillis()).compareTo(age) >= 0)
        .toList();
  }

  static List<TraceRow> cut(List<TraceRow> rows, int limit) {
    return mapTracebacks(rows, whole -> cut(whole, limit));
  }

  static List<TraceRow> withOwnCode(List<TraceRow> rows, Predicate<Frame> isOwn) {
    Map<Frame, Boolean> known = new HashMap<>();
    Predicate<Frame> remembering = frame -> known.computeIfAbsent(frame, isOwn::test);
    return mapTracebacks(rows, old -> old.withOwnFrame(mostRecent(old, remembering)));
  }

  private static @Nullable Frame mostRecent(Traceback traceback, Predicate<Frame> isOwn) {
    for (int i = traceback.size() - 1; i >= 0; i--) {
      if (isOwn.test(traceback.get(i))) {
        return traceback.get(i);
      }
    }
    return traceback.ownFrame().filter(isOwn).orElse(null);
  }

  private static List<TraceRow> mapTracebacks(
      List<TraceRow> rows, UnaryOperator<Traceback> change) {
    List<TraceRow> changed = new ArrayList<>(rows.size());
    IdentityHashMap<Traceback, Traceback> known = new IdentityHashMap<>();
    for (TraceRow row : rows) {
      TraceGroup group = row.group();
      Traceback traceback = known.computeIfAbsent(group.traceback(), change);
      changed.add(row.withGroup(copy(group, traceback, group.resource())));
    }
    return changed;
  }

  private static Traceback cut(Traceback whole, int limit) {
    int size = whole.size();
    return size <= limit
        ? whole
        : Traceback.of(whole.subList(size - limit, size), whole.totalNframe())
            .withOwnFrame(whole.ownFrame().orElse(null));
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
