package dev.tracemalloc.internal.graph.join;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.facts.RunFacts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** The traces of a dump, summed by what they share and by the holders of their objects. */
public final class TracedRows {
  private static final long LEAST_AGE_ERROR = 1000;

  private record Key(int cell, long size, int holder, long age) {}

  private static final class Sum {
    double count;
    long size;
  }

  private final DumpedStore store;
  private final long now;
  private final Map<Key, Sum> sums = new HashMap<>();
  private long interval;

  public TracedRows(DumpedStore store, IntUnaryOperator holderOfObject) {
    this.store = store;
    now = store.now();
    interval = store.interval();
    store.forEachTrace(
        (object, cell, size, sampledAt, born) ->
            add(new Key(cell, size, holderOfObject.applyAsInt(object), ageOf(born)), sampledAt));
  }

  /** Visits the holder of each row. */
  public void forEachHolder(IntConsumer visitor) {
    sums.keySet().forEach(key -> visitor.accept(key.holder()));
  }

  public void addTo(Snapshot.Builder snapshot, IntFunction<String> keyOfHolder) {
    snapshot.tracebackLimit(store.frameLimit()).sampleInterval(interval);
    snapshot.fact(RunFacts.TRACING_START, store.startMillis());
    List<Key> keys = new ArrayList<>(sums.keySet());
    keys.sort(Comparator.comparingInt(Key::cell).thenComparingLong(Key::size));
    // Each estimate is rounded with what the rows before it left over, so sums stay unbiased.
    double total = 0;
    for (Key key : keys) {
      Sum sum = Objects.requireNonNull(sums.get(key));
      long count = Math.round(total + sum.count) - Math.round(total);
      total += sum.count;
      DumpedStore.Cell cell = store.cell(key.cell());
      TraceGroup group =
          new TraceGroup(
              0,
              cell.type(),
              cell.traceback(),
              cell.label(),
              false,
              key.size(),
              count,
              sum.size,
              0,
              0);
      snapshot.addRow(
          new TraceRow(group).withHolder(keyOfHolder.apply(key.holder())).withAge(key.age()));
    }
  }

  private void add(Key key, long sampledAt) {
    double chance = sampledAt == 0 ? 1 : -Math.expm1(-(double) key.size() / sampledAt);
    Sum sum = sums.computeIfAbsent(key, unused -> new Sum());
    sum.count += 1 / chance;
    sum.size += Math.round(key.size() / chance);
    interval = Math.max(interval, sampledAt);
  }

  /** The tracer merges chunks within a period, so a birth is dated to the middle of its own. */
  private long ageOf(long born) {
    long period = Long.highestOneBit(Math.max(LEAST_AGE_ERROR, now / 10));
    long start = born - Math.floorMod(born, period);
    return Math.max(0, now - start - Math.min(period, now - start) / 2);
  }
}
