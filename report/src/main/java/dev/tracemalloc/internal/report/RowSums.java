package dev.tracemalloc.internal.report;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.file.TracebackPool;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up rows of equal traces. Its memory grows with the distinct rows only. */
final class RowSums {
  private record Key(
      int domain,
      String type,
      Traceback traceback,
      int totalNframe,
      String label,
      boolean resource,
      long objectSize) {}

  private final Map<Key, TraceGroup> rows = new LinkedHashMap<>();
  // Each file brings its own copies of the same names, and a new row must not keep those alive.
  private final Map<String, String> names = new HashMap<>();
  private final Map<Frame, Frame> frames = new HashMap<>();
  private final TracebackPool tracebacks = new TracebackPool();

  void addAll(Snapshot snapshot) {
    for (TraceGroup row : snapshot.groups()) {
      TraceGroup known = rows.get(key(row));
      TraceGroup sum = plus(known != null ? known : emptyLike(row), row);
      rows.put(key(sum), sum);
    }
  }

  Snapshot.Builder addTo(Snapshot.Builder snapshot) {
    rows.values().forEach(snapshot::add);
    return snapshot;
  }

  private static Key key(TraceGroup row) {
    return new Key(
        row.domain(),
        row.type(),
        row.traceback(),
        row.traceback().totalNframe(),
        row.label(),
        row.resource(),
        row.objectSize());
  }

  private TraceGroup emptyLike(TraceGroup row) {
    List<Frame> shared =
        row.traceback().stream().map(frame -> frames.computeIfAbsent(frame, f -> f)).toList();
    return new TraceGroup(
        row.domain(),
        names.computeIfAbsent(row.type(), name -> name),
        tracebacks.intern(Traceback.of(shared, row.traceback().totalNframe())),
        names.computeIfAbsent(row.label(), name -> name),
        row.resource(),
        row.objectSize(),
        0,
        0,
        0,
        0);
  }

  private static TraceGroup plus(TraceGroup sum, TraceGroup row) {
    return new TraceGroup(
        sum.domain(),
        sum.type(),
        sum.traceback(),
        sum.label(),
        sum.resource(),
        sum.objectSize(),
        add(sum.count(), row.count()),
        add(sum.size(), row.size()),
        add(sum.allocatedCount(), row.allocatedCount()),
        add(sum.allocatedSize(), row.allocatedSize()));
  }

  static long add(long a, long b) {
    try {
      return Math.addExact(a, b);
    } catch (ArithmeticException e) {
      throw new ArithmeticException("a sum is too large for 64 bits");
    }
  }
}
