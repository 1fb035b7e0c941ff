package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.record.Vm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.misc.InnocuousThread;
import org.jspecify.annotations.Nullable;

/** One store's traces outside the heap. */
public final class Ledger {
  static final int NATIVE = 1;
  static final int MAPPED = 2;

  /** The peak may miss this much that is freed again before the keeper's next round. */
  private static final long PEAK_SLACK = 256 * 1024;

  private static final String OVERFLOW_LABEL = "<other>";

  // Not constants: the JVM makes a literal's string on first use, which may be with the heap full.
  private static final String CLEANER = "Cleaner".intern();
  private static final String HANDLER = "Reference Handler".intern();
  private static final String FINALIZER = "inalizer".intern();

  private final TraceStore store;
  private final @Nullable SiteFilter filter;
  private final long minSize;
  private final boolean tracesHeap;
  private final boolean inTotal;
  private final BlockTable<Block> blocks = new BlockTable<>();
  private final Map<LedgerRow, LedgerRow> rows = new ConcurrentHashMap<>();
  private final AtomicLong missed = new AtomicLong();
  private final AtomicLong addedSinceUpdate = new AtomicLong();

  /** {@code inTotal} is false for blocks that lie within others, which the total has already. */
  public Ledger(TraceStore store, Options options, @Nullable SiteFilter filter, boolean inTotal) {
    this.store = store;
    this.filter = filter;
    this.inTotal = inTotal;
    minSize = options.minSize();
    tracesHeap = options.tracesHeap();
  }

  public boolean isEmpty() {
    return blocks.size() == 0;
  }

  /** The bytes of heap that the traces take. */
  public long footprint() {
    return 64L * blocks.size() + 128L * rows.size();
  }

  /** Traces a block at the caller's traceback, in place of any with the same domain and id. */
  public void track(int domain, long id, long size, String type) {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      untrack(domain, id);
      if (size >= minSize) {
        add(domain, id, size, type, store.here(), 1);
      }
    } catch (OutOfMemoryError | StackOverflowError e) {
      // The program has its block, and would never free it if this were thrown.
      miss();
    } finally {
      thread.unmute();
    }
  }

  /** Traces a block that stands for {@code weight} of its like. The caller is muted. */
  public void add(int domain, long id, long size, String type, int traceback, int weight) {
    LedgerRow row = size < minSize ? null : rowOf(domain, traceback, type);
    if (row != null && row.wanted) {
      Block block = new Block(row, id, size, weight, store.clock.now());
      put(block);
      if (inTotal && !isSystemThread()) {
        store.gate.passWithBlock(block.bytes());
      }
    }
  }

  /** Changes the size of a trace, if there is one. The caller is muted. */
  public void resize(int domain, long id, long size) {
    Block old = blocks.size() == 0 ? null : blocks.get(domain, id);
    if (old != null && old.size != size) {
      put(new Block(old.row, id, size, old.weight, old.born));
    }
  }

  /** Drops a trace, if there is one. */
  public void untrack(int domain, long id) {
    var unused = remove(domain, id);
  }

  /** As {@link #untrack}, but it never waits for the store: the caller may hold any lock. */
  public void release(int domain, long id) {
    Block block = blocks.remove(domain, id);
    if (block != null) {
      freed(block);
    }
  }

  /** The traces as they are now. */
  public LedgerCensus census() {
    List<LedgerRow> totals = new ArrayList<>();
    synchronized (blocks) {
      for (LedgerRow row : rows.keySet()) {
        totals.add(row.copy());
      }
      return new LedgerCensus(blocks.entries(), totals, store.clock.now(), missed.get());
    }
  }

  void miss() {
    missed.incrementAndGet();
  }

  @Nullable Block remove(int domain, long id) {
    Block block = blocks.remove(domain, id);
    if (block != null) {
      settlePeak();
      freed(block);
    }
    return block;
  }

  /** Puts back a trace that was removed. */
  void restore(Block block) {
    synchronized (blocks) {
      block.row.freedCount -= block.weight;
      block.row.freedSize -= block.bytes();
      put(block);
    }
  }

  private void put(Block block) {
    Block replaced = blocks.put(block);
    if (inTotal) {
      store.addOutsideHeap(block.bytes() - (replaced == null ? 0 : replaced.bytes()));
      addedSinceUpdate.addAndGet(block.bytes());
    }
  }

  /** Allocates nothing, since a cleaner may be freeing the block with the heap full. */
  private void freed(Block block) {
    boolean collected = isCleaner();
    synchronized (blocks) {
      block.row.freedCount += block.weight;
      block.row.freedSize += block.bytes();
      if (collected) {
        block.row.collected(Vm.collectionClock(), block.weight, block.bytes());
      }
    }
    if (inTotal) {
      store.addOutsideHeap(-block.bytes());
    }
  }

  /**
   * The heap's newest traces are not in the total until an update books them, so one must come
   * before the total falls. The JVM's own threads must not wait for it: a snapshot waits for them.
   */
  private void settlePeak() {
    if (tracesHeap && addedSinceUpdate.get() > PEAK_SLACK && !isSystemThread()) {
      addedSinceUpdate.set(0);
      ThreadState thread = Threads.current();
      thread.mute();
      try {
        store.update(false);
      } catch (OutOfMemoryError full) {
        // The block must still be freed.
      } finally {
        thread.unmute();
      }
    }
  }

  private static boolean isSystemThread() {
    Thread thread = Thread.currentThread();
    ThreadGroup group = thread.getThreadGroup();
    return thread instanceof InnocuousThread || group == null || group.getName().equals("system");
  }

  /** Whether this thread runs only because the collector has found something dead. */
  private static boolean isCleaner() {
    String name = Thread.currentThread().getName();
    return isSystemThread()
        && (name.contains(CLEANER) || name.equals(HANDLER) || name.endsWith(FINALIZER));
  }

  private LedgerRow rowOf(int domain, int traceback, String type) {
    String label = Threads.current().label();
    LedgerRow row = new LedgerRow(domain, traceback, type, label);
    LedgerRow known = rows.get(row);
    if (known != null) {
      return known;
    } else if (!label.isEmpty() && store.tracebacks.isSaturated()) {
      row = new LedgerRow(domain, traceback, type, OVERFLOW_LABEL);
    }
    row.wanted = filter == null || filter.accepts(store.tracebacks.lastSiteOf(traceback));
    known = rows.putIfAbsent(row, row);
    return known == null ? row : known;
  }
}
