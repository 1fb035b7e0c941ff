package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.TracedMemory;
import dev.tracemalloc.internal.agent.heap.HeapRows;
import dev.tracemalloc.internal.agent.holders.HolderRows;
import dev.tracemalloc.internal.agent.holders.HolderSearch;
import dev.tracemalloc.internal.agent.jvm.HeapCollector;
import dev.tracemalloc.internal.agent.record.Cell;
import dev.tracemalloc.internal.agent.record.Census;
import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.internal.link.SnapshotRequest;
import dev.tracemalloc.internal.process.ThisProcess;
import java.lang.ref.Reference;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the traces: takes snapshots, and reads totals. Each method works on the tracing that was
 * current when it was called, and takes no lock but that of its store. Callers must be muted.
 */
public final class Snapshots {
  private final Tracer tracer;
  private final HeapCollector collector;
  private volatile long heapAfterCollection;

  Snapshots(Tracer tracer, HeapCollector collector) {
    this.tracer = tracer;
    this.collector = collector;
  }

  /** Never collects. */
  public TracedMemory tracedMemory() {
    TraceStore store = tracer.store();
    if (store == null) {
      return new TracedMemory(0, 0);
    }
    synchronized (store) {
      store.update(true);
      return memoryOf(store);
    }
  }

  public TracedMemory collect() {
    return collect(false);
  }

  public void resetPeak() {
    var unused = collect(true);
    Tracing current = tracer.tracing();
    if (current != null && !current.features().isEmpty()) {
      current.features().each(Feature::peakReset);
    }
  }

  /** The used heap straight after the last collection that a caller asked for. */
  public long heapAfterCollection() {
    return heapAfterCollection;
  }

  public long ownMemory() {
    TraceStore store = tracer.store();
    if (store != null) {
      store.update(true);
    }
    return ownMemory(store);
  }

  public Optional<Traceback> tracebackOf(Object object) {
    TraceStore store = tracer.store();
    Cell cell = store == null ? null : store.cellOf(object);
    return store == null || cell == null
        ? Optional.empty()
        : Optional.of(new StoredTracebacks(store).tracebackOf(cell.traceback));
  }

  /** Works while tracing is off too. */
  public Optional<Holder> holderOf(Reference<?> reference) {
    return HolderSearch.find(reference, collector);
  }

  /** Collects first. Throws IllegalStateException while tracing is off. */
  public Snapshot take() {
    return take(SnapshotRequest.DEFAULT);
  }

  /** As {@link #take()}. Holders that cannot be found become a warning. */
  public Snapshot take(SnapshotRequest request) {
    long holdersBelow = request.holdersBelow();
    if (holdersBelow == SnapshotRequest.AS_OPTIONS) {
      Tracing current = tracer.tracing();
      holdersBelow = current != null && current.options().holders() ? Long.MAX_VALUE : 0;
    }
    Snapshot.Builder snapshot = build(Moment.COLLECTED, holdersBelow > 0);
    tracer.metrics().readInto(snapshot);
    return holdersBelow > 0 ? HolderRows.addTo(snapshot.build(), holdersBelow) : snapshot.build();
  }

  /**
   * A snapshot that lacks only the user's metrics, and so runs none of the program's code. Without
   * {@code collect} it holds what the last collection left, and what was allocated since.
   */
  public Snapshot.Builder build(boolean collect) {
    return build(collect ? Moment.COLLECTED : Moment.NOW, false);
  }

  /** Like {@link #build(boolean)}, with only what the last collection left. */
  public Snapshot.Builder buildSurvivors() {
    return build(Moment.LAST_COLLECTION, false);
  }

  /** Like {@link #build(boolean)}, with what collections since the last sweep have freed. */
  public Snapshot.Builder buildAsLastSwept() {
    return build(Moment.LAST_SWEEP, false);
  }

  private enum Moment {
    COLLECTED,
    NOW,
    LAST_COLLECTION,
    LAST_SWEEP
  }

  private Snapshot.Builder build(Moment moment, boolean forHolders) {
    boolean collect = moment == Moment.COLLECTED;
    boolean sweeps = moment != Moment.LAST_SWEEP;
    Tracing current = tracer.tracing();
    if (current == null) {
      throw new IllegalStateException(
          "tracing is off; call Tracemalloc.start() before taking a snapshot");
    }
    TraceStore store = current.store();
    Snapshot.Builder snapshot = Snapshot.builder();
    Census census;
    boolean collected;
    synchronized (store) {
      store.setExpendable(false);
      long cut = sweeps ? cut(store) : store.cut();
      collected = sweeps && sweep(current, cut, collect);
      census =
          store.census(
              moment == Moment.LAST_COLLECTION ? Math.min(cut, store.survivorEpoch()) : cut);
      snapshot.collected(collected).peak(store.peak()).tracerMemory(ownMemory(store));
      if (collect && collected) {
        snapshot.fact(RunFacts.HEAP_LIVE, heapAfterCollection);
      }
      current.budget().setAllowance();
    }
    SnapshotHeader.describe(current, census, snapshot);
    SnapshotHeader.warn(current, collect && !collected, snapshot);
    current.source().describe(snapshot, collect);
    StoredTracebacks frames = new StoredTracebacks(store);
    HeapRows.add(store, census, frames, snapshot);
    tracer.outsideHeap().contribute(store, frames, collect, forHolders, snapshot);
    current.features().each(feature -> feature.contribute(store, frames, snapshot));
    return snapshot;
  }

  private TracedMemory collect(boolean resetPeak) {
    Tracing current = tracer.tracing();
    if (current == null) {
      return new TracedMemory(0, 0);
    }
    TraceStore store = current.store();
    synchronized (store) {
      sweep(current, cut(store), true);
      if (resetPeak) {
        store.resetPeak();
      }
      return memoryOf(store);
    }
  }

  private static long cut(TraceStore store) {
    // Sweeping for an earlier collection first keeps what that one freed out of the peak.
    store.update(true);
    return store.cut();
  }

  private boolean sweep(Tracing current, long cut, boolean collect) {
    TraceStore store = current.store();
    boolean collected = collect && collector.collect(store.sawFinalizer());
    if (collect) {
      heapAfterCollection = ThisProcess.heapUsed();
    }
    store.sweepUpTo(cut);
    if (collected) {
      tracer.outsideHeap().collected();
      current.budget().enforceAfterCollection();
    }
    return collected;
  }

  private static TracedMemory memoryOf(TraceStore store) {
    long current = store.current();
    return new TracedMemory(current, Math.max(current, store.peak()));
  }

  private long ownMemory(@Nullable TraceStore store) {
    long traces = store == null ? 0 : store.tableFootprint() + store.indexFootprint();
    return traces + tracer.outsideHeap().footprint() + CodeSites.footprint() + Threads.footprint();
  }
}
