package dev.tracemalloc.internal.report;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.file.RowKey;
import dev.tracemalloc.internal.file.TracebackPool;
import dev.tracemalloc.internal.text.Ages;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up rows of equal traces. Its memory grows with the distinct rows only. */
final class RowSums {
  private final Map<RowKey, TraceRow> rows = new LinkedHashMap<>();
  // Each file brings its own copies of the same names, and a new row must not keep those alive.
  private final Map<String, String> names = new HashMap<>();
  private final Map<Frame, Frame> frames = new HashMap<>();
  private final TracebackPool tracebacks = new TracebackPool();

  void addAll(Snapshot snapshot) {
    for (TraceRow exact : snapshot.rows()) {
      // No two processes have the same ages, so without rounding no two rows would be summed.
      TraceRow row = exact.withAge(Ages.roundDown(exact.ageMillis()));
      long objectSize = row.group().objectSize();
      TraceRow known = rows.get(new RowKey(row, objectSize));
      if (known == null) {
        String holder = names.computeIfAbsent(row.holder(), name -> name);
        known = row.withGroup(emptyLike(row.group())).withHolder(holder);
      }
      TraceRow sum = known.withGroup(plus(known.group(), row.group()));
      rows.put(new RowKey(sum, objectSize), sum);
    }
  }

  Snapshot.Builder addTo(Snapshot.Builder snapshot) {
    rows.values().forEach(snapshot::addRow);
    return snapshot;
  }

  private TraceGroup emptyLike(TraceGroup row) {
    List<Frame> shared =
        row.traceback().stream().map(frame -> frames.computeIfAbsent(frame, f -> f)).toList();
    return new TraceGroup(
        row.domain(),
        names.computeIfAbsent(row.type(), name -> name),
        tracebacks.intern(
            Traceback.of(shared, row.traceback().totalNframe())
                .withOwnFrame(
                    row.traceback()
                        .ownFrame()
                        .map(frame -> frames.computeIfAbsent(frame, f -> f))
                        .orElse(null))),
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

  /** A negative number is unknown. */
  static long addIfKnown(long a, long b) {
    return a < 0 || b < 0 ? -1 : add(a, b);
  }

  static long add(long a, long b) {
    try {
      return Math.addExact(a, b);
    } catch (ArithmeticException e) {
      throw new ArithmeticException("a sum is too large for 64 bits");
    }
  }
}
