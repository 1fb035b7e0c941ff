package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.misc.InnocuousThread;
import org.jspecify.annotations.Nullable;

/** One store's traces outside the heap. They are never sampled. */
public final class Ledger {
  static final int NATIVE = 1;
  static final int MAPPED = 2;

  /** The peak may miss this much that is freed again before the keeper's next round. */
  private static final long PEAK_SLACK = 256 * 1024;

  private static final String OVERFLOW_LABEL = "<other>";

  /** A live trace. */
  static final class Block extends BlockTable.Entry {
    private final Row row;
    private final long size;

    private Block(Row row, long id, long size) {
      this.domain = row.domain;
      this.id = id;
      this.row = row;
      this.size = size;
    }
  }

  /** What equal traces share, and how much was ever allocated there. */
  private static final class Row {
    final int domain;
    final int traceback;
    final String type;
    final String label;
    boolean wanted;
    long allocatedCount;
    long allocatedSize;

    Row(int domain, int traceback, String type, String label) {
      this.domain = domain;
      this.traceback = traceback;
      this.type = type;
      this.label = label;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Row row
          && domain == row.domain
          && traceback == row.traceback
          && type.equals(row.type)
          && label.equals(row.label);
    }

    @Override
    public int hashCode() {
      return (31 * traceback + domain) * 31 + label.hashCode();
    }
  }

  private final TraceStore store;
  private final @Nullable SiteFilter filter;
  private final long minSize;
  private final boolean tracesHeap;
  private final BlockTable<Block> blocks = new BlockTable<>();
  private final Map<Row, Row> rows = new ConcurrentHashMap<>();
  private final AtomicLong missed = new AtomicLong();
  private final AtomicLong addedSinceUpdate = new AtomicLong();

  public Ledger(TraceStore store, Options options, @Nullable SiteFilter filter) {
    this.store = store;
    this.filter = filter;
    minSize = options.minSize();
    tracesHeap = options.tracesHeap();
  }

  public boolean belongsTo(TraceStore other) {
    return store == other;
  }

  public boolean isEmpty() {
    return blocks.size() == 0;
  }

  /** The bytes of heap that the traces take. */
  public long footprint() {
    return 48L * blocks.size() + 88L * rows.size();
  }

  /** Traces a block at the caller's traceback, in place of any with the same domain and id. */
  public void track(int domain, long id, long size, String type) {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      untrack(domain, id);
      Row row = size < minSize ? null : rowOf(domain, type, thread.label());
      if (row != null && row.wanted) {
        Block block = new Block(row, id, size);
        synchronized (blocks) {
          row.allocatedCount++;
          row.allocatedSize += size;
          restore(block);
        }
        if (!isSystemThread()) {
          store.gate.passWithBlock(size);
        }
      }
    } catch (OutOfMemoryError | StackOverflowError e) {
      // The program has its block, and would never free it if this were thrown.
      miss();
    } finally {
      thread.unmute();
    }
  }

  /** Drops a trace, if there is one. */
  public void untrack(int domain, long id) {
    var unused = remove(domain, id);
  }

  /** Adds a row for each size of live block, and one for what each site has freed. */
  public void contribute(StoredTracebacks frames, Snapshot.Builder snapshot) {
    List<Block> live;
    Map<Row, long[]> freed = new HashMap<>();
    synchronized (blocks) {
      live = blocks.entries();
      for (Row row : rows.keySet()) {
        freed.put(row, new long[] {row.allocatedCount, row.allocatedSize});
      }
    }
    // No lambdas: linking one may be too much for the snapshot of a heap that is full.
    Map<Row, Map<Long, Long>> counts = new HashMap<>();
    for (Block block : live) {
      Map<Long, Long> bySize = counts.get(block.row);
      if (bySize == null) {
        bySize = new HashMap<>();
        counts.put(block.row, bySize);
      }
      bySize.put(block.size, bySize.getOrDefault(block.size, 0L) + 1);
    }
    for (Map.Entry<Row, long[]> entry : freed.entrySet()) {
      Row row = entry.getKey();
      long[] rest = entry.getValue();
      for (Map.Entry<Long, Long> sized : counts.getOrDefault(row, Map.of()).entrySet()) {
        long count = sized.getValue();
        long bytes = count * sized.getKey();
        snapshot.add(group(row, frames, sized.getKey(), count, count, bytes));
        rest[0] -= count;
        rest[1] -= bytes;
      }
      if (rest[0] > 0) {
        snapshot.add(group(row, frames, 0, 0, rest[0], rest[1]));
      }
    }
    if (!tracesHeap) {
      snapshot.warning(
          "the heap is not traced under dev or debug alone; add frames=25 to trace it");
    }
    if (missed.get() > 0) {
      snapshot.warning(missed.get() + " blocks outside the heap could not be traced");
    }
  }

  void miss() {
    missed.incrementAndGet();
  }

  @Nullable Block remove(int domain, long id) {
    Block block = blocks.remove(domain, id);
    if (block != null) {
      settlePeak();
      store.addOutsideHeap(-block.size);
    }
    return block;
  }

  /** Puts back a trace that was removed. */
  void restore(Block block) {
    Block replaced = blocks.put(block);
    store.addOutsideHeap(block.size - (replaced == null ? 0 : replaced.size));
    addedSinceUpdate.addAndGet(block.size);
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

  private Row rowOf(int domain, String type, String label) {
    Row row = new Row(domain, store.here(), type, label);
    Row known = rows.get(row);
    if (known != null) {
      return known;
    } else if (!label.isEmpty() && store.tracebacks.isSaturated()) {
      row = new Row(domain, row.traceback, type, OVERFLOW_LABEL);
    }
    row.wanted = filter == null || filter.accepts(store.tracebacks.lastSiteOf(row.traceback));
    known = rows.putIfAbsent(row, row);
    return known == null ? row : known;
  }

  private static TraceGroup group(
      Row row, StoredTracebacks frames, long size, long count, long allocated, long allocatedSize) {
    return new TraceGroup(
        row.domain,
        row.type,
        frames.tracebackOf(row.traceback),
        row.label,
        false,
        size,
        count,
        size * count,
        allocated,
        allocatedSize);
  }
}
