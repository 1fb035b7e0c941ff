package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.tracer.Feature;
import dev.tracemalloc.internal.agent.tracer.Tracer;
import dev.tracemalloc.internal.text.Sizes;
import org.jspecify.annotations.Nullable;

/**
 * {@code peak=N%}: keeps a snapshot from near the peak of live memory.
 *
 * <p>Live memory cannot pass the highest level seen by more than a margin unless uncollected memory
 * does so first. At that point the gate holds the allocating threads, and a collection tells which
 * it was. A new high gets a snapshot. So the true peak is always between that snapshot's size and
 * the margin above it. The store's monitor guards the fields.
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
    TraceStore store = tracer.store();
    if (store == null) {
      return null;
    }
    synchronized (store) {
      store.update(true);
      if (store.current() > highest) {
        measure(store);
        setGate(store);
      }
      Snapshot snapshot = best;
      if (snapshot == null) {
        return null;
      }
      Snapshot.Builder builder = snapshot.toBuilder().peak(store.peak());
      if (!margin.tolerates(highest, store.peak())) {
        builder.warning(
            "the peak may have been as high as "
                + Sizes.format(store.peak())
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
  public void cleared(TraceStore store) {
    peakReset();
  }

  @Override
  public void peakReset() {
    TraceStore store = tracer.store();
    if (store != null) {
      synchronized (store) {
        // This also loads what a snapshot needs, before any thread is held in a class loader.
        Snapshot first = tracer.snapshots().buildSurvivors().collected(true).build();
        best = first;
        highest = first.totalSize();
        bound = store.peak();
        var unused = store.takeFallOutsideHeap();
        margin.narrow();
        setGate(store);
      }
    }
  }

  @Override
  public void afterUpdate(TraceStore store) {
    synchronized (store) {
      if (best != null && tracer.store() == store) {
        if (store.current() + store.gate.quantum >= highest + margin()) {
          measure(store);
        }
        setGate(store);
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

  private void measure(TraceStore store) {
    long start = System.nanoTime();
    long limit = highest + margin();
    // A peak above the current size has passed unseen, as native memory's can, and must stand.
    bound = store.peak() > store.current() ? store.peak() : bound;
    long live = tracer.snapshots().collect().current();
    // The one object that crossed the limit may be large, and the garbage before it never was live
    // together with it. Native memory may also have been freed during the collection.
    long possible = Math.max(limit, live + store.takeFallOutsideHeap());
    bound = Math.max(bound, Math.max(live, Math.min(store.peak(), possible)));
    store.lowerPeak(bound);
    long before = highest;
    if (live > highest && tracer.store() == store) {
      // Memory can go between the collection and the snapshot, so only the snapshot's size counts.
      Snapshot next = tracer.snapshots().buildSurvivors().collected(true).build();
      if (next.totalSize() > highest) {
        best = next;
        highest = next.totalSize();
      }
    }
    margin.measured(before, live, start, System.nanoTime());
  }

  private void setGate(TraceStore store) {
    long quantum = margin() / 16;
    store.gate.patienceNanos = OutOfMemory.PATIENCE_NANOS;
    store.gate.quantum = quantum;
    store.gate.byteAllowance = Math.max(0, highest + margin() - store.current() - quantum);
  }

  private long margin() {
    return margin.above(highest);
  }
}
