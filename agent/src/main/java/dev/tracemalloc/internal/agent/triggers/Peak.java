package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.record.Session;
import dev.tracemalloc.internal.agent.session.Feature;
import dev.tracemalloc.internal.agent.session.SnapshotFiles;
import dev.tracemalloc.internal.agent.session.Tracer;
import dev.tracemalloc.internal.text.Sizes;
import org.jspecify.annotations.Nullable;

/**
 * {@code peak=N%}: keeps a snapshot from near the peak of live memory.
 *
 * <p>Live memory cannot pass the highest level seen by more than a margin unless uncollected memory
 * does so first. At that point the gate holds the allocating threads, and a collection tells which
 * it was. A new high gets a snapshot. So the true peak is always between that snapshot's size and
 * the margin above it. The session's monitor guards the fields.
 */
public final class Peak implements Feature {
  private final Tracer tracer;
  private final PeakMargin margin;
  private final @Nullable String file;
  private final SnapshotFiles files;
  private volatile @Nullable Snapshot best;
  private long highest;
  private long bound;

  Peak(Tracer tracer, double tolerance, @Nullable String file, SnapshotFiles files) {
    this.tracer = tracer;
    margin = new PeakMargin(tolerance, System.nanoTime());
    this.file = file;
    this.files = files;
  }

  /** Collects if the peak may be now. Returns null once tracing is off. */
  public @Nullable Snapshot snapshot() {
    Session session = tracer.session();
    if (session == null) {
      return null;
    }
    synchronized (session) {
      session.update(true);
      if (session.current() > highest) {
        measure(session);
        setGate(session);
      }
      Snapshot snapshot = best;
      if (snapshot == null) {
        return null;
      }
      Snapshot.Builder builder = snapshot.toBuilder().peak(session.peak());
      if (!margin.tolerates(highest, session.peak())) {
        builder.warning(
            "the peak may have been as high as "
                + Sizes.format(session.peak())
                + ": there was too much garbage to collect that often, or native memory came and went between two looks");
      }
      return builder.build();
    }
  }

  @Override
  public void begin() {
    peakReset();
  }

  @Override
  public void cleared(Session session) {
    peakReset();
  }

  @Override
  public void peakReset() {
    Session session = tracer.session();
    if (session != null) {
      synchronized (session) {
        // This also loads what a snapshot needs, before any thread is held in a class loader.
        Snapshot first = tracer.buildSurvivors().collected(true).build();
        best = first;
        highest = first.totalSize();
        bound = session.peak();
        var unused = session.takeFallOutsideHeap();
        margin.narrow();
        setGate(session);
      }
    }
  }

  @Override
  public void afterUpdate(Session session) {
    synchronized (session) {
      if (best != null && tracer.session() == session) {
        if (session.current() + session.gate.quantum >= highest + margin()) {
          measure(session);
        }
        setGate(session);
      }
    }
  }

  @Override
  public void exiting() {
    Snapshot snapshot = file == null ? null : snapshot();
    if (file != null && snapshot != null) {
      files.write(snapshot, file);
    }
  }

  private void measure(Session session) {
    long start = System.nanoTime();
    long limit = highest + margin();
    // A peak above the current size has passed unseen, as native memory's can, and must stand.
    bound = session.peak() > session.current() ? session.peak() : bound;
    long live = tracer.collect().current();
    // The one object that crossed the limit may be large, and the garbage before it never was live
    // together with it. Native memory may also have been freed during the collection.
    long possible = Math.max(limit, live + session.takeFallOutsideHeap());
    bound = Math.max(bound, Math.max(live, Math.min(session.peak(), possible)));
    session.lowerPeak(bound);
    long before = highest;
    if (live > highest && tracer.session() == session) {
      // Memory can go between the collection and the snapshot, so only the snapshot's size counts.
      Snapshot next = tracer.buildSurvivors().collected(true).build();
      if (next.totalSize() > highest) {
        best = next;
        highest = next.totalSize();
      }
    }
    margin.measured(before, live, start, System.nanoTime());
  }

  private void setGate(Session session) {
    long quantum = margin() / 16;
    session.gate.patienceNanos = OutOfMemory.PATIENCE_NANOS;
    session.gate.quantum = quantum;
    session.gate.byteAllowance = Math.max(0, highest + margin() - session.current() - quantum);
  }

  private long margin() {
    return margin.above(highest);
  }
}
