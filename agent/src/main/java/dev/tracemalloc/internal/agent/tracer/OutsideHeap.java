package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.faults.FaultLog;
import dev.tracemalloc.internal.agent.jvm.Diagnostics;
import dev.tracemalloc.internal.agent.offheap.Cleaners;
import dev.tracemalloc.internal.agent.offheap.Ledger;
import dev.tracemalloc.internal.agent.offheap.NativeMemory;
import dev.tracemalloc.internal.agent.pools.PoolTransformer;
import dev.tracemalloc.internal.agent.record.Events;
import dev.tracemalloc.internal.agent.record.NativeHooks;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.resources.ResourceWatch;
import dev.tracemalloc.internal.agent.stacks.CallStack;
import dev.tracemalloc.internal.agent.stacks.OwnCode;
import dev.tracemalloc.internal.agent.stacks.PatternFilter;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import java.lang.instrument.Instrumentation;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Wires native memory, threads, classes and resources to the tracer. They are no {@link Feature}s,
 * since allocators, guarded blocks and open resources outlast a run. Each part is made on first
 * use. Callers must be muted.
 */
public final class OutsideHeap {
  private static final int GUARD_FRAMES = 25;
  private static final String TRACKED = "<tracked>";

  private final Instrumentation instrumentation;
  private @Nullable FaultLog faults;
  private volatile @Nullable NativeMemory memory;
  private volatile @Nullable ResourceWatch resources;
  private volatile @Nullable OutsideTraces traces;
  private @Nullable OutsideRows rows;
  private @Nullable PoolTransformer pools;
  private @Nullable Options options;
  private @Nullable OwnCode ownCode;
  private int watchers;

  OutsideHeap(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Tracing has begun, or its traces were cleared. */
  synchronized void begin(TraceStore store, Options wanted, OwnCode own) {
    ownCode = own;
    if (rows == null) {
      OutsideTraces.rehearse();
      rows = new OutsideRows(new Diagnostics(instrumentation));
      pools = PoolTransformer.install(instrumentation);
    }
    options = wanted;
    faults().setFatal(wanted.devError());
    NativeMemory nativeMemory = memory();
    nativeMemory.guardWith(
        wanted.debug() ? new CallStack(wanted.frames(), wanted.jdkFrames()) : null);
    OutsideTraces fresh = new OutsideTraces(store, wanted);
    traces = fresh;
    nativeMemory.traceInto(fresh.ledger);
    Events.listener = fresh;
    updateResources();
  }

  synchronized void end() {
    options = null;
    updateResources();
    Events.listener = null;
    traces = null;
    memory().traceInto(null);
    memory().guardWith(null);
    faults().setFatal(false);
  }

  /** A full collection has ended: waits for the native memory that it freed. */
  void collected() {
    Ledger ledger = ledger();
    if (ledger != null && !ledger.isEmpty()) {
      Cleaners.await();
    }
  }

  /**
   * Only a {@code thorough} snapshot gets the account. With {@code forHolders}, a row may name a
   * probe in place of its holder.
   */
  void contribute(
      TraceStore store,
      StoredTracebacks frames,
      boolean thorough,
      boolean forHolders,
      Snapshot.Builder snapshot) {
    OutsideTraces current = traces;
    if (current != null && current.store == store && rows != null && pools != null) {
      rows.add(current, frames, thorough, forHolders, snapshot);
      for (String problem : pools.problems()) {
        snapshot.warning(problem);
      }
    }
    ResourceWatch watch = resources;
    if (watch != null) {
      watch.contribute(snapshot);
    }
  }

  long footprint() {
    OutsideTraces current = traces;
    return current == null ? 0 : current.footprint();
  }

  /** Takes the domain, the id and the size. A paused thread only drops the id's earlier trace. */
  public void track(long[] block, boolean paused) {
    Ledger ledger = ledger();
    if (ledger != null && !paused) {
      ledger.track((int) block[0], block[1], block[2], TRACKED);
    } else {
      untrack(block);
    }
  }

  public void untrack(long[] block) {
    Ledger ledger = ledger();
    if (ledger != null) {
      ledger.untrack((int) block[0], block[1]);
    }
  }

  public synchronized LongBinaryOperator getAllocator() {
    return memory().getAllocator();
  }

  public synchronized void setAllocator(LongBinaryOperator allocator) {
    memory().setAllocator(allocator);
  }

  public synchronized LongBinaryOperator guard(LongBinaryOperator next) {
    return memory().guard(next, new CallStack(GUARD_FRAMES, false));
  }

  /** Counts a scope of {@code watchResources} in or out. */
  public synchronized void addWatchers(int change) {
    watchers += change;
    updateResources();
  }

  private void updateResources() {
    ResourceWatch watch = resources;
    if (options != null && (options.dev() || watchers > 0)) {
      watch = watch == null ? new ResourceWatch(instrumentation, faults()) : watch;
      resources = watch;
      watch.follow(
          options,
          new CallStack(options.frames(), options.jdkFrames(), ownCode),
          PatternFilter.forTracebacks(options),
          watchers > 0);
    } else if (watch != null) {
      watch.end();
    }
  }

  private @Nullable Ledger ledger() {
    OutsideTraces current = traces;
    return current == null ? null : current.ledger;
  }

  private NativeMemory memory() {
    NativeMemory current = memory;
    if (current == null) {
      current = new NativeMemory(faults());
      memory = current;
      NativeHooks.install(current);
    }
    return current;
  }

  private FaultLog faults() {
    if (faults == null) {
      faults = new FaultLog();
    }
    return faults;
  }
}
