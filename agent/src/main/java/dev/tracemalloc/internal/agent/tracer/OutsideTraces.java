package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.agent.classes.MadeClasses;
import dev.tracemalloc.internal.agent.classes.Metaspace;
import dev.tracemalloc.internal.agent.offheap.BlockSampler;
import dev.tracemalloc.internal.agent.offheap.Ledger;
import dev.tracemalloc.internal.agent.offheap.LedgerCensus;
import dev.tracemalloc.internal.agent.offheap.ZlibStreams;
import dev.tracemalloc.internal.agent.pools.Loans;
import dev.tracemalloc.internal.agent.record.Events;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.stacks.BirthRows;
import dev.tracemalloc.internal.agent.stacks.PatternFilter;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import dev.tracemalloc.internal.agent.threads.StartedThreads;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** All that one store knows outside the heap. It hands each event to the table that it concerns. */
final class OutsideTraces implements Events.Listener {
  final TraceStore store;
  final Ledger ledger;
  final MadeClasses classes;

  private final @Nullable SiteFilter filter;
  private final boolean tracesHeap;
  private final BlockSampler zlibSampler;
  private final ZlibStreams zlib;
  private final Loans loans;
  private final StartedThreads threads;
  private final AtomicLong missed = new AtomicLong();

  OutsideTraces(TraceStore store, Options options) {
    this.store = store;
    tracesHeap = options.tracesHeap();
    filter = PatternFilter.of(options);
    ledger = new Ledger(store, options, filter, true);
    zlibSampler = new BlockSampler(options.sampleInterval());
    zlib = new ZlibStreams(store, ledger, zlibSampler);
    loans = new Loans(store, options, filter);
    threads = new StartedThreads(store);
    classes = new MadeClasses(store);
  }

  /** Sends each event to tables that nobody reads, so that no class is left to load in a hook. */
  static void rehearse() {
    TraceStore scratch = new TraceStore(1, 0, 0, 0, true, null, null);
    OutsideTraces traces = new OutsideTraces(scratch, Options.parse("sample=1"));
    traces.on(Events.LOADER_MADE, OutsideTraces.class.getClassLoader(), null, 0, true);
    traces.on(Events.CLASS_DEFINED, OutsideTraces.class, null, 0, true);
    Inflater inflater = new Inflater();
    for (int event = 0; event <= Events.BUFFER_RETURNED; event++) {
      if (event != Events.LOADER_MADE && event != Events.CLASS_DEFINED) {
        traces.on(event, inflater, inflater, 1, true);
      }
    }
    inflater.end();
    traces.ledger.track(0, 0, 0, "");
  }

  @Override
  public void on(int event, Object subject, @Nullable Object other, long number, boolean traced) {
    switch (event) {
      case Events.BUFFER_LENT ->
          loans.lent(subject, other == null ? subject : other, (int) number, traced);
      case Events.BUFFER_RETURNED -> loans.returned(subject);
      case Events.ZLIB_ENDS -> zlib.ended(number);
      case Events.INFLATER_USED -> zlib.used(subject);
      case Events.INFLATER_SHELVED -> zlib.shelved(subject);
      case Events.WORKER_MADE -> threads.workerMade(subject, other);
      case Events.CLASS_DEFINED -> classes.defined((Class<?>) subject, number, traced);
      default -> {
        if (traced) {
          made(event, subject, number);
        }
      }
    }
  }

  @Override
  public void missed() {
    missed.incrementAndGet();
  }

  /** Returns the bytes that came from malloc. */
  long addBlocksTo(Snapshot.Builder snapshot, StoredTracebacks frames) {
    zlibSampler.relax();
    long lent = loans.addTo(snapshot, frames);
    LedgerCensus blocks = ledger.census();
    blocks.addTo(snapshot, frames);
    blocks.addIdleTo(snapshot, frames, lent);
    if (!tracesHeap) {
      snapshot.warning(
          "the heap is not traced under dev or debug alone; add frames=25 to trace it");
    }
    if (missed.get() > 0) {
      snapshot.warning(
          missed.get()
              + " events of threads, classes, zlib or pooled buffers were missed for lack of stack"
              + " or heap");
    }
    return blocks.nativeBytes(lent);
  }

  void addThreadsTo(Snapshot.Builder snapshot, StoredTracebacks frames, long stackBytes) {
    BirthRows rows = new BirthRows(store, filter);
    threads.addTo(rows, stackBytes);
    rows.writeTo(snapshot, TraceRow.Kind.THREADS, frames);
  }

  void addClassesTo(
      Snapshot.Builder snapshot, StoredTracebacks frames, Metaspace metaspace, boolean forHolders) {
    BirthRows rows = new BirthRows(store, filter);
    classes.addTo(rows, metaspace, forHolders);
    rows.writeTo(snapshot, TraceRow.Kind.CLASSES, frames);
  }

  long footprint() {
    return ledger.footprint() + loans.footprint() + threads.footprint() + classes.footprint();
  }

  private void made(int event, Object subject, long number) {
    switch (event) {
      case Events.THREAD_STARTS -> threads.starting(subject);
      case Events.POOL_MADE -> threads.poolMade(subject);
      case Events.LOADER_MADE -> classes.loaderMade(subject);
      case Events.INFLATER_MADE -> zlib.inflaterMade(number);
      case Events.DEFLATER_MADE -> zlib.deflaterMade(number);
      default -> throw new IllegalArgumentException("unknown event " + event);
    }
  }
}
