package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.internal.agent.record.Session;
import dev.tracemalloc.internal.agent.record.Sites;
import dev.tracemalloc.internal.agent.record.Vm;
import dev.tracemalloc.internal.process.ThisProcess;
import java.util.OptionalLong;

/**
 * Keeps one session's memory within {@code max-memory}, and within half of what the program leaves
 * free. Past that it forces a collection, and if that does not help, or is needed so often that the
 * program would crawl, it thins the traces.
 */
final class Budget {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** So little that it is not worth giving up exactness for, however full the heap is. */
  private static final long NEGLIGIBLE = Math.max(1 << 19, HEAP / 100);

  // The program crawls if this many forced collections in a row each take this many times as long
  // as it ran before them.
  private static final int CRAWLING = 3;
  private static final int CRAWL_FACTOR = 3;

  private final Session session;
  private final HeapCollector collector;
  private final long configured;

  /**
   * Traces that no collection has met yet are mostly garbage. Only a budget that was set counts
   * them.
   */
  private final boolean strict;

  // These collectors also clear soft references when the heap is not full.
  private final boolean expendable = !JvmFlags.usesConcurrentCollector();
  private long seenClock = Vm.collectionClock();
  private long programBytes;
  private long lastForcedEnd = System.nanoTime();
  private int forcedInARow;
  private volatile long passedLimit;

  Budget(Session session, HeapCollector collector, OptionalLong maxMemory) {
    this.session = session;
    this.collector = collector;
    configured = maxMemory.orElse(HEAP / 4);
    strict = maxMemory.isPresent();
    setAllowance();
  }

  /** The interval of the thin sample that is kept in case the heap runs out. */
  static long fallbackInterval() {
    return Math.max(4096, Long.highestOneBit(HEAP / 8192));
  }

  /** The limit that made the session thin its traces, or zero. */
  long passedLimit() {
    return passedLimit;
  }

  /** Called by the keeper, after an update. */
  void enforce() {
    synchronized (session) {
      if (seenClock != Vm.collectionClock()) {
        measureProgram();
      }
      if (isOver()) {
        session.update(true);
      }
      if (isOver()) {
        forceCollection();
      } else if (!expendable && session.tableFootprint() > tableLimit()) {
        collectEarly();
      }
      setAllowance();
    }
  }

  /** Called with the session's monitor, after a full collection and its sweep. */
  void enforceAfterCollection() {
    measureProgram();
    if (session.tableFootprint() > tableLimit()) {
      thin();
    }
  }

  void setAllowance() {
    long table = session.tableFootprint();
    if (session.indexFootprint() > Math.max(limit(), 2 * NEGLIGIBLE) / 2) {
      session.tracebacks.saturate();
    }
    session.setExpendable(expendable && table > 2 * NEGLIGIBLE);
    long room = Math.max(tableLimit() - table, tableLimit() / 8);
    session.gate.traceAllowance = Math.max(256, room / session.bytesPerTrace());
  }

  private void forceCollection() {
    long start = System.nanoTime();
    collectAndSweep();
    long end = System.nanoTime();
    forcedInARow = CRAWL_FACTOR * (start - lastForcedEnd) < end - start ? forcedInARow + 1 : 0;
    lastForcedEnd = end;
    measureProgram();
    if (session.tableFootprint() > tableLimit() || forcedInARow >= CRAWLING) {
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
    collectAndSweep();
    enforceAfterCollection();
  }

  private void collectAndSweep() {
    long cut = session.cut();
    collector.collect(false);
    session.sweepUpTo(cut);
  }

  private void thin() {
    passedLimit = limit();
    long target = tableLimit() / 2;
    long before;
    do {
      before = session.tableFootprint();
      double meanSize = (double) session.current() * session.bytesPerTrace() / Math.max(1, before);
      double wanted = session.interval() == 0 ? Math.min(meanSize, 128) * before / target : 0;
      long interval = Math.max(2 * session.interval(), Long.highestOneBit((long) wanted + 256));
      session.thinTo(Math.min(interval, 1L << 30));
    } while (session.tableFootprint() > target && session.tableFootprint() < before * 0.9);
  }

  private boolean isOver() {
    return session.tableFootprint() - (strict ? 0 : session.newFootprint()) > tableLimit();
  }

  private long limit() {
    return Math.min(configured, Math.max(NEGLIGIBLE, (HEAP / 10 * 9 - programBytes) / 2));
  }

  private long tableLimit() {
    return Math.max(limit() - session.indexFootprint() - Sites.footprint(), limit() / 4);
  }

  /**
   * Too high unless the collection was a full one, which is then forced if it matters. What the
   * program has made since that began is left out: beside a concurrent collector it can fill the
   * heap with garbage.
   */
  private void measureProgram() {
    seenClock = Vm.collectionClock();
    long earlier = session.unbookedBytes();
    long used = ThisProcess.heapUsed();
    // Asked on both sides, since the program and the collector are running.
    programBytes = used - session.tableFootprint() - Math.max(earlier, session.unbookedBytes());
  }
}
