package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.internal.facts.SamplingFacts;
import dev.tracemalloc.internal.report.Caveats;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is kept of one snapshot: its facts, its holders, and the sums of each cell by its number.
 */
final class Reading {
  private record Cohort(long ageMillis, long size) {}

  private final Snapshot facts;
  private final Map<String, Holder> holders = new HashMap<>();
  private final long[] sizes;
  private final long[] counts;
  private final long[] allocated;
  private final int[] oldestSeconds;
  private final boolean knowsFreed;
  private final Map<Integer, List<Cohort>> samples = new HashMap<>();
  private long heapSize;
  private long heapAllocated;
  private long nativeSize;

  Reading(Snapshot snapshot, Cells cells) {
    facts = snapshot.toBuilder().clearGroups().build();
    snapshot.holders().forEach(holder -> holders.put(holder.key(), holder));
    knowsFreed = !snapshot.isExact() && !Caveats.lacksAllocations(snapshot);
    List<TraceRow> rows = snapshot.rows();
    int[] totals = cells.totalsOf(rows);
    int[] shares = new int[holders.isEmpty() ? 0 : rows.size()];
    Arrays.setAll(shares, i -> cells.shareOf(totals[i], rows.get(i).holder()));
    sizes = new long[cells.count()];
    counts = new long[cells.count()];
    allocated = new long[cells.count()];
    oldestSeconds = new int[cells.count()];
    Arrays.fill(oldestSeconds, -1);
    for (int i = 0; i < totals.length; i++) {
      addToTotals(totals[i], rows.get(i));
    }
    for (int i = 0; i < shares.length; i++) {
      add(shares[i], rows.get(i));
    }
  }

  private void add(int cell, TraceRow row) {
    TraceGroup group = row.group();
    sizes[cell] += group.size();
    counts[cell] += group.count();

    if (row.ageMillis() >= 0 && group.count() > 0) {
      int seconds = (int) Math.min(Integer.MAX_VALUE, row.ageMillis() / 1000);
      oldestSeconds[cell] = Math.max(oldestSeconds[cell], seconds);
      if (!facts.isExact()) {
        samples
            .computeIfAbsent(cell, unused -> new ArrayList<>(2))
            .add(new Cohort(row.ageMillis(), group.size()));
      }
    }
  }

  // What was freed has no holder, so only a total knows what was allocated.
  private void addToTotals(int cell, TraceRow row) {
    add(cell, row);
    TraceGroup group = row.group();
    allocated[cell] += group.allocatedSize();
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

  /** The bytes that were freed until now, or a negative number if unknown. */
  long freed(int cell) {
    return knowsFreed ? allocated(cell) - size(cell) : -1;
  }

  /** The age of the oldest trace in seconds, or -1 if unknown. */
  int oldest(int cell) {
    return cell < oldestSeconds.length ? oldestSeconds[cell] : -1;
  }

  /** The sampled bytes that are known to have been live in an earlier snapshot too. */
  long survivors(int cell, Reading earlier) {
    long gap = Duration.between(earlier.time(), time()).toMillis();
    return samples.getOrDefault(cell, List.of()).stream()
        .filter(cohort -> cohort.ageMillis > gap)
        .mapToLong(Cohort::size)
        .sum();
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
    // After a concurrent cycle the used heap holds garbage. Older agents knew only full ones.
    boolean older = !facts.facts().containsKey(SamplingFacts.COLLECT);
    long used =
        facts.numericFact(RunFacts.HEAP_LIVE).orElse(older ? facts.processMemory().heapUsed() : -1);
    return used < 0 || !facts.collected()
        ? -1
        : Math.max(0, used - Math.max(0, facts.tracerMemory()));
  }

  boolean holdsGarbage() {
    return !facts.collected() && facts.facts().containsKey(RunFacts.TRACING_START);
  }

  boolean isAtExit() {
    return facts.facts().containsKey(RunFacts.AT_EXIT);
  }
}
