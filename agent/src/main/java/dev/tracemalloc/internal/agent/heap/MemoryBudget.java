package dev.tracemalloc.internal.agent.heap;

import dev.tracemalloc.internal.agent.jvm.CollectorTuning;
import dev.tracemalloc.internal.agent.jvm.HeapCollector;
import dev.tracemalloc.internal.agent.jvm.JvmFlags;
import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.record.ShadowStack;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.record.Vm;
import dev.tracemalloc.internal.process.ThisProcess;
import java.util.OptionalLong;

/**
 * Keeps one store's memory within {@code max-memory}, and within half of what the program leaves
 * free. Past that it forces a collection, and if that does not help, or is needed so often that the
 * program would crawl, it thins the traces.
 */
public final class MemoryBudget {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** So little that it is not worth giving up exactness for, however full the heap is. */
  private static final long NEGLIGIBLE = Math.max(1 << 19, HEAP / 100);

  // The program crawls if this many forced collections in a row each take this many times as long
  // as it ran before them.
  private static final int CRAWLING = 3;
  private static final int CRAWL_FACTOR = 3;

  private final TraceStore store;
  private final HeapCollector collector;
  private final TracebackBudget tracebacks;
  private final UntracedRest rest = new UntracedRest();
  private final long configured;

  /**
   * Traces that no collection has met yet are mostly garbage. Only a budget that was set counts
   * them.
   */
  private final boolean strict;

  /** These collect while the program runs, and clear soft references when the heap is not full. */
  private final boolean concurrent = JvmFlags.usesConcurrentCollector();

  private long seenClock = Vm.collectionClock();
  private long programBytes;
  private long tracedWhenMeasured;
  private long lastForcedEnd = System.nanoTime();
  private int forcedInARow;
  private volatile long passedLimit;

  public MemoryBudget(TraceStore store, HeapCollector collector, OptionalLong maxMemory) {
    this.store = store;
    this.collector = collector;
    tracebacks =
        new TracebackBudget(
            store,
            new Runnable() {
              @Override
              public void run() {
                collectAndSweep();
              }
            });
    configured = maxMemory.orElse(HEAP / 4);
    strict = maxMemory.isPresent();
    setAllowance();
  }

  /** The interval of the thin sample that is kept in case the heap runs out. */
  public static long fallbackInterval() {
    return Math.max(4096, Long.highestOneBit(HEAP / 8192));
  }

  /** The limit that made the store thin its traces, or zero. */
  public long passedLimit() {
    return passedLimit;
  }

  public UntracedRest rest() {
    return rest;
  }

  /** Called by the keeper, after an update. */
  public void enforce() {
    synchronized (store) {
      if (seenClock != Vm.collectionClock()) {
        measureProgram();
      }
      tracebacks.enforce(Math.max(limit() / 2, NEGLIGIBLE));
      if (isOver()) {
        store.update(true);
      }
      if (isOver()) {
        forceCollection();
      } else if (concurrent && exceeds(limitIfAllLive())) {
        collectEarly();
      }
      setAllowance();
    }
    CollectorTuning.undoIfThinned();
  }

  /**
   * Called with the store's monitor, after a full collection and its sweep.
   *
   * @param swept the bytes of the traces that the sweep dropped, which are still in the heap
   */
  public void enforceAfterCollection(long swept) {
    measureProgram();
    rest.noteLive(programBytes - sideTables() - swept, store.heapBytes());
    // Where the heap only seems full, the keeper's next round finds out.
    if (exceeds(concurrent ? configured : limit())) {
      thin();
    }
  }

  public void setAllowance() {
    long table = store.tableFootprint();
    ShadowStack.allow(Math.max(limit() / 4, NEGLIGIBLE));
    store.setExpendable(!concurrent && table > 2 * NEGLIGIBLE);
    boolean wary = concurrent && table > NEGLIGIBLE;
    long limit = tablePartOf(wary ? limitIfAllLive() : limit());
    long room = Math.max(limit - table, limit / 8);
    // The objects that a trace stands for lower the limit by half their size.
    long cost = store.bytesPerTrace() + (wary ? (long) meanSize() / 2 : 0);
    store.gate.traceAllowance = Math.max(256, room / cost);
  }

  private void forceCollection() {
    // A concurrent collection stops the program only once it has used up the budget itself.
    boolean stops = !concurrent || exceeds(configured);
    long start = System.nanoTime();
    boolean over = provesOver();
    long end = System.nanoTime();
    boolean crawls = stops && CRAWL_FACTOR * (start - lastForcedEnd) < end - start;
    forcedInARow = crawls ? forcedInARow + 1 : 0;
    lastForcedEnd = end;
    if (over || forcedInARow >= CRAWLING) {
      forcedInARow = 0;
      thin();
    }
  }

  /**
   * With no last resort, the collector's own next cycle may come too late: if the new traces prove
   * alive in a full heap, the program fails. This one stands in for it, so it is no sign of
   * crawling.
   */
  private void collectEarly() {
    if (provesOver()) {
      thin();
    }
  }

  /**
   * Forces a collection, and returns whether the traces that it leaves are too many.
   *
   * <p>Where the heap seems full, the program waits at the gate through a concurrent one. If it ran
   * on, its garbage would cost exactness for good, or its live objects would take the last room.
   */
  private boolean provesOver() {
    if (!concurrent || exceeds(configured)) {
      collectAndSweep();
      measureProgram();
    }
    if (concurrent && exceeds(limitIfAllLive()) && !exceeds(configured)) {
      store.gate.setShut(true);
      try {
        collectAndSweep();
        measureProgram();
      } finally {
        store.gate.setShut(false);
      }
    }
    return exceeds(limit());
  }

  private void collectAndSweep() {
    long cut = store.cut();
    collector.collect(false);
    store.sweepUpTo(cut);
  }

  private void thin() {
    passedLimit = limit();
    long target = tableLimit() / 2;
    long before;
    do {
      before = store.tableFootprint();
      double wanted = store.interval() == 0 ? Math.min(meanSize(), 128) * before / target : 0;
      long interval = Math.max(2 * store.interval(), Long.highestOneBit((long) wanted + 256));
      store.thinTo(Math.min(interval, 1L << 30));
    } while (store.tableFootprint() > target && store.tableFootprint() < before * 0.9);
  }

  private boolean isOver() {
    return store.tableFootprint() - (strict ? 0 : store.newFootprint()) > tableLimit();
  }

  /** The bytes that a trace stands for. */
  private double meanSize() {
    return (double) store.heapBytes() * store.bytesPerTrace() / Math.max(1, store.tableFootprint());
  }

  private long limit() {
    return limitBeside(programBytes);
  }

  /** What the limit will be if all that was traced since the last collection proves alive. */
  private long limitIfAllLive() {
    return limitBeside(programBytes + Math.max(0, store.heapBytes() - tracedWhenMeasured));
  }

  private long limitBeside(long program) {
    return Math.min(configured, Math.max(NEGLIGIBLE, (HEAP / 10 * 9 - program) / 2));
  }

  private boolean exceeds(long limit) {
    return store.tableFootprint() > tablePartOf(limit);
  }

  private long tableLimit() {
    return tablePartOf(limit());
  }

  private long tablePartOf(long limit) {
    return Math.max(limit - sideTables(), limit / 4);
  }

  private long sideTables() {
    return store.indexFootprint() + CodeSites.footprint() + Threads.footprint();
  }

  /**
   * Too high unless the collection was a full one, which is then forced if it matters. What the
   * program has made since that began is left out, as far as its traces still show it.
   */
  private void measureProgram() {
    seenClock = Vm.collectionClock();
    tracedWhenMeasured = store.heapBytes();
    long earlier = store.unbookedBytes();
    long used = ThisProcess.heapUsed();
    // Asked on both sides, since the program and the collector are running.
    programBytes = used - store.tableFootprint() - Math.max(earlier, store.unbookedBytes());
    // Otherwise the table has objects that the heap no longer has.
    if (!store.needsFullSweep()) {
      rest.noteBound(programBytes, store.heapBytes(), store.interval());
    }
  }
}
