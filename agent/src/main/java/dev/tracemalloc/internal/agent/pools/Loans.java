package dev.tracemalloc.internal.agent.pools;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.jvm.IdentityTable;
import dev.tracemalloc.internal.agent.offheap.BlockSampler;
import dev.tracemalloc.internal.agent.offheap.Ledger;
import dev.tracemalloc.internal.agent.offheap.LedgerCensus;
import dev.tracemalloc.internal.agent.record.Callers;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import dev.tracemalloc.internal.facts.Pools;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One store's buffers that are lent and not given back. When such a buffer is collected its trace
 * stays, since the pool never gets the memory again. Callers must be muted.
 */
public final class Loans {
  private record Loan(Ledger ledger, long id, int traceback) {}

  private final TraceStore store;
  private final BlockSampler sampler;
  private final IdentityTable<Loan> loans = new IdentityTable<>();
  private final AtomicLong ids = new AtomicLong();

  /** These lie in chunks that are traced as native memory. */
  private final Ledger direct;

  private final Ledger inHeap;

  public Loans(TraceStore store, Options options, @Nullable SiteFilter filter) {
    this.store = store;
    sampler = new BlockSampler(options.sampleInterval());
    direct = new Ledger(store, options, filter, false);
    inHeap = new Ledger(store, options, filter, true);
  }

  /** A buffer that grows is lent again, and stays with the line that first took it. */
  public void lent(Object buffer, Object memory, int size, boolean traced) {
    Loan before = end(buffer);
    int weight = traced || before != null ? sampler.weigh(size) : 0;
    if (weight > 0) {
      Class<?> type = buffer.getClass();
      Ledger ledger = memory.getClass().getName().contains("Direct") ? direct : inHeap;
      int traceback =
          before == null ? Callers.ofPackage(store, type.getPackageName()) : before.traceback();
      Loan loan = new Loan(ledger, ids.incrementAndGet(), traceback);
      loans.add(buffer, loan);
      ledger.add(Pools.DOMAIN, loan.id(), size, type.getName(), traceback, weight);
    }
  }

  public void returned(Object buffer) {
    var unused = end(buffer);
  }

  /** Returns the bytes that are lent outside the heap. */
  public long addTo(Snapshot.Builder snapshot, StoredTracebacks frames) {
    sampler.relax();
    inHeap.census().addTo(snapshot, frames);
    LedgerCensus outside = direct.census();
    outside.addTo(snapshot, frames);
    return outside.bytes();
  }

  public long footprint() {
    return loans.footprint() + direct.footprint() + inHeap.footprint();
  }

  private @Nullable Loan end(Object buffer) {
    Loan loan = loans.remove(buffer);
    if (loan != null) {
      loan.ledger().release(Pools.DOMAIN, loan.id());
    }
    return loan;
  }
}
