package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.AgeClock;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import dev.tracemalloc.internal.facts.Pools;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A ledger's traces at one moment, as a snapshot's rows. It has no lambdas: linking one may be too
 * much for the snapshot of a heap that is full.
 */
public final class LedgerCensus {
  private static final class Sum {
    final Block first;
    final long age;
    long count;
    long bytes;

    Sum(Block first, long age) {
      this.first = first;
      this.age = age;
    }
  }

  private final Map<List<Object>, Sum> sums = new HashMap<>();
  private final List<LedgerRow> totals;
  private final long missed;
  private @Nullable LedgerRow chunk;
  private long chunkBytes;
  private long nativeBytes;
  private long bytes;

  LedgerCensus(List<Block> live, List<LedgerRow> totals, long now, long missed) {
    this.totals = totals;
    this.missed = missed;
    for (Block block : live) {
      if (block.row.type.equals(Pools.IDLE)) {
        chunk = chunk == null || block.row.traceback < chunk.traceback ? block.row : chunk;
        chunkBytes += block.size;
      } else {
        count(block, AgeClock.ageOf(block.born, now));
      }
    }
  }

  /** All but the chunks of pools. */
  public long bytes() {
    return bytes;
  }

  /** What came from malloc. Pools have at least what they have lent, seen or not. */
  public long nativeBytes(long lent) {
    return nativeBytes + Math.max(chunkBytes, lent);
  }

  /** Adds rows for what is live, what each site has freed, and what waited for the collector. */
  public void addTo(Snapshot.Builder snapshot, StoredTracebacks frames) {
    for (Sum sum : sums.values()) {
      long count = sum.count;
      TraceGroup live =
          group(sum.first.row, frames, sum.first.size, count, sum.bytes, count, sum.bytes);
      snapshot.addRow(new TraceRow(live).withAge(sum.age));
    }
    for (LedgerRow row : totals) {
      long freed = row.type.equals(Pools.IDLE) ? 0 : row.freedCount;
      if (freed > 0) {
        snapshot.add(group(row, frames, 0, 0, 0, freed, row.freedSize));
      }
      if (freed > 0 && row.mostWaitingSize > 0) {
        long count = row.mostWaitingCount;
        long size = row.mostWaitingSize;
        TraceGroup waiting =
            group(row, frames, size / count, count, size, row.collectedCount, row.collectedSize);
        snapshot.addRow(new TraceRow(waiting).withKind(TraceRow.Kind.AWAITING_COLLECTION));
      }
    }
    if (missed > 0) {
      snapshot.warning(missed + " blocks outside the heap could not be traced");
    }
  }

  /**
   * Adds one row for the part of the pools' chunks that is not lent. It has Netty's line alone,
   * since the caller that happened to make a pool grow is not to blame.
   */
  public void addIdleTo(Snapshot.Builder snapshot, StoredTracebacks frames, long lent) {
    long idle = chunkBytes - lent;
    if (chunk != null && idle > 0) {
      Traceback line = Traceback.of(List.of(frames.tracebackOf(chunk.traceback).mostRecent()), 1);
      snapshot.add(
          new TraceGroup(Ledger.NATIVE, Pools.IDLE, line, "", false, idle, 1, idle, 1, idle));
    }
  }

  private void count(Block block, long age) {
    List<Object> key = List.of(block.row, block.size, age);
    Sum sum = sums.get(key);
    if (sum == null) {
      sum = new Sum(block, age);
      sums.put(key, sum);
    }
    sum.count += block.weight;
    sum.bytes += block.bytes();
    bytes += block.bytes();
    nativeBytes += block.domain == Ledger.NATIVE ? block.bytes() : 0;
  }

  private static TraceGroup group(
      LedgerRow row,
      StoredTracebacks frames,
      long objectSize,
      long count,
      long size,
      long allocatedCount,
      long allocatedSize) {
    Traceback traceback = frames.tracebackOf(row.traceback);
    return new TraceGroup(
        row.domain,
        row.type,
        traceback,
        row.label,
        false,
        objectSize,
        count,
        size,
        allocatedCount,
        allocatedSize);
  }
}
