package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.internal.report.Caveats;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * What is kept of one snapshot: its facts, its holders, and the sums of each cell by its number.
 */
final class Reading {
  private final Snapshot facts;
  private final Map<String, Holder> holders = new HashMap<>();
  private final long[] sizes;
  private final long[] counts;
  private final long[] allocated;
  private final int[] oldestSeconds;
  private final boolean knowsFreed;
  private long heapSize;
  private long heapAllocated;
  private long nativeSize;

  /** {@code cells} has the number of each row's cell, and all are below {@code cellCount}. */
  Reading(Snapshot snapshot, int[] cells, int cellCount) {
    facts = snapshot.toBuilder().clearGroups().build();
    snapshot.holders().forEach(holder -> holders.put(holder.key(), holder));
    // What was freed has no holder, so it is in other cells than what is live.
    knowsFreed = !snapshot.isExact() && holders.isEmpty() && !Caveats.lacksAllocations(snapshot);
    sizes = new long[cellCount];
    counts = new long[cellCount];
    allocated = new long[cellCount];
    oldestSeconds = new int[cellCount];
    Arrays.fill(oldestSeconds, -1);
    for (int i = 0; i < cells.length; i++) {
      add(cells[i], snapshot.rows().get(i));
    }
  }

  private void add(int cell, TraceRow row) {
    TraceGroup group = row.group();
    sizes[cell] += group.size();
    counts[cell] += group.count();
    allocated[cell] += group.allocatedSize();
    if (row.ageMillis() >= 0 && group.count() > 0) {
      int seconds = (int) Math.min(Integer.MAX_VALUE, row.ageMillis() / 1000);
      oldestSeconds[cell] = Math.max(oldestSeconds[cell], seconds);
    }
    if (Measure.of(row) == Measure.HEAP) {
      heapSize += group.size();
      heapAllocated += group.allocatedSize();
    } else if (Measure.of(row) == Measure.NATIVE) {
      nativeSize += group.size();
    }
  }

  /** The snapshot without its rows. */
  Snapshot facts() {
    return facts;
  }

  Instant time() {
    return facts.timestamp();
  }

  Map<String, Holder> holders() {
    return holders;
  }

  long size(int cell) {
    return cell < sizes.length ? sizes[cell] : 0;
  }

  long count(int cell) {
    return cell < counts.length ? counts[cell] : 0;
  }

  long allocated(int cell) {
    return cell < allocated.length ? allocated[cell] : 0;
  }

  /** The bytes that were freed until now, or -1 if unknown. */
  long freed(int cell) {
    return knowsFreed ? allocated(cell) - size(cell) : -1;
  }

  /** The age of the oldest trace in seconds, or -1 if unknown. */
  int oldest(int cell) {
    return cell < oldestSeconds.length ? oldestSeconds[cell] : -1;
  }

  long tracedHeap() {
    return heapSize;
  }

  long tracedNative() {
    return nativeSize;
  }

  /** Whether the JVM measured its heap with no garbage in it. */
  boolean knowsLiveHeap() {
    return facts.numericFact(RunFacts.HEAP_LIVE).isPresent();
  }

  long allocatedHeap() {
    return heapAllocated;
  }

  /** The program's live heap as the JVM measured it, traced or not, or -1 if unknown. */
  long wholeHeap() {
    long used = facts.numericFact(RunFacts.HEAP_LIVE).orElse(facts.processMemory().heapUsed());
    return used < 0 || !facts.collected()
        ? -1
        : Math.max(0, used - Math.max(0, facts.tracerMemory()));
  }

  boolean isAtExit() {
    return facts.facts().containsKey(RunFacts.AT_EXIT);
  }
}
