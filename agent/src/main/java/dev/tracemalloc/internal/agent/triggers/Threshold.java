package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.record.Session;
import dev.tracemalloc.internal.agent.record.Vm;
import dev.tracemalloc.internal.agent.session.Feature;
import dev.tracemalloc.internal.agent.session.OwnThreads;
import dev.tracemalloc.internal.agent.session.SnapshotFiles;
import dev.tracemalloc.internal.agent.session.Stderr;
import dev.tracemalloc.internal.agent.session.Tracer;
import dev.tracemalloc.internal.process.Periodic;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * {@code threshold}: writes a snapshot when the live heap passes a size, and again only after it
 * has been a tenth below. The live heap is all that a full collection leaves, less the tracer's.
 *
 * <p>The keeper watches the used heap, and a thread of its own checks a suspicion with a full
 * collection. Garbage must not cause one after another, so each false alarm triples the time for
 * which the heap must stay above the threshold, and raises by a quarter the level that counts
 * straight after one of the JVM's own collections.
 */
final class Threshold implements Feature {
  private static final long FIRST_PATIENCE_NANOS = 1_000_000_000L;
  private static final long MOST_PATIENCE_NANOS = 3600 * FIRST_PATIENCE_NANOS;

  private final Tracer tracer;
  private final long threshold;
  private final SnapshotFiles files;
  private volatile @Nullable Periodic checker;

  /** The keeper owns the fields below while this is false, and the checker while it is true. */
  private volatile boolean suspected;

  private volatile boolean fired;
  private long seenClock = Vm.collectionClock();
  private long lastBelow = System.nanoTime();
  private long patience;
  private long afterCollection;
  private long suspiciousAfterCollection;

  Threshold(Tracer tracer, long threshold, SnapshotFiles files) {
    this.tracer = tracer;
    this.threshold = threshold;
    this.files = files;
  }

  @Override
  public void begin() {
    checker =
        new Periodic(
            Duration.ofMillis(50),
            task -> OwnThreads.start("threshold", task),
            this::checkSuspicion,
            failure -> Stderr.warn("threshold failed: " + failure));
  }

  @Override
  public void afterUpdate(Session session) {
    if (suspected) {
      return;
    }
    long clock = Vm.collectionClock();
    long used = Heap.used() - overhead(session);
    long now = System.nanoTime();
    afterCollection = clock == seenClock ? 0 : used;
    seenClock = clock;
    if (used <= threshold) {
      lastBelow = now;
      fired &= used > threshold / 10 * 9;
    } else if (!fired) {
      suspected = now - lastBelow >= patience || afterCollection > suspiciousAfterCollection;
    }
  }

  @Override
  public void exiting() {
    end();
    // The program may have passed the threshold since the keeper last looked.
    Session session = tracer.session();
    if (session != null && !fired && Heap.used() - overhead(session) > threshold) {
      fired = writeIfAbove(session);
    }
  }

  @Override
  public void end() {
    Periodic running = checker;
    if (running != null) {
      running.close();
    }
  }

  private void checkSuspicion() {
    Session session = tracer.session();
    if (!suspected || session == null) {
      return;
    }
    try {
      fired = writeIfAbove(session);
    } finally {
      long longer = Math.min(MOST_PATIENCE_NANOS, Math.max(FIRST_PATIENCE_NANOS, 3 * patience));
      patience = fired ? 0 : longer;
      suspiciousAfterCollection =
          fired ? 0 : Math.max(suspiciousAfterCollection, afterCollection + afterCollection / 4);
      seenClock = Vm.collectionClock();
      lastBelow = System.nanoTime();
      suspected = false;
    }
  }

  private boolean writeIfAbove(Session session) {
    long overhead = overhead(session);
    if (liveHeap(session, overhead, tracer.collect().current()) <= threshold) {
      return false;
    }
    // The first collection met traces of garbage, which the tracer has dropped since.
    overhead = overhead(session);
    Snapshot snapshot = tracer.takeSnapshot();
    boolean above = liveHeap(session, overhead, snapshot.totalSize()) > threshold;
    if (above) {
      files.writeNext(snapshot);
    }
    return above;
  }

  /**
   * Other threads allocate as soon as a collection ends, so a late reading of the heap is too high.
   * The second figure takes off what was traced since, and does not depend on when it is read.
   */
  private long liveHeap(Session session, long overhead, long tracedLive) {
    long used = Heap.used();
    long tracedSince = Math.max(0, tracer.tracedMemory().current() - tracedLive);
    return Math.min(
        tracer.heapAfterCollection() - overhead, used - overhead(session) - tracedSince);
  }

  private long overhead(Session session) {
    long reserve = tracer.feature(OutOfMemory.class).map(OutOfMemory::footprint).orElse(0L);
    return session.tableFootprint() + session.indexFootprint() + reserve;
  }
}
