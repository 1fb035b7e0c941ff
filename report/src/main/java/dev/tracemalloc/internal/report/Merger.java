package dev.tracemalloc.internal.report;

import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.MergeFacts;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sums the snapshots of many processes, one at a time. Memory, holders and metrics add up, the time
 * is the latest, and a name stays only if all agree on it. Peaks do not add up, so the sum has
 * none.
 */
public final class Merger {
  private final RowSums rows = new RowSums();
  private final HolderSums holders = new HolderSums();
  private final Set<Boolean> recordsHolders = new HashSet<>();
  private final Set<String> processes = new HashSet<>();
  private final Set<Boolean> recordsAllocations = new HashSet<>();
  private @Nullable Snapshot facts;
  private long count;
  private boolean repeatedProcess;
  private int cutAt = Integer.MAX_VALUE;
  private int longestTraceback;

  /**
   * Adds a snapshot, and keeps no reference to it.
   *
   * @throws ArithmeticException if a sum does not fit in a long
   */
  public void add(Snapshot snapshot) {
    rows.addAll(snapshot);
    holders.addAll(snapshot.holders());
    count += snapshot.numericFact(MergeFacts.MERGED).orElse(1);
    cutAt = Math.min(cutAt, Caveats.cutAt(snapshot));
    longestTraceback = Math.max(longestTraceback, Caveats.longestTraceback(snapshot));
    if (snapshot.totalSize() > 0) {
      recordsAllocations.add(!Caveats.lacksAllocations(snapshot));
      recordsHolders.add(!snapshot.holders().isEmpty());
    }
    repeatedProcess |=
        snapshot.pid() >= 0 && !processes.add(snapshot.pid() + " " + snapshot.host());
    facts = facts == null ? snapshot.toBuilder().clearGroups().build() : combine(facts, snapshot);
  }

  public Snapshot result() {
    Snapshot.Builder sum = rows.addTo(facts == null ? Snapshot.builder() : facts.toBuilder());
    sum.fact(MergeFacts.MERGED, count).holders(holders.largestFirst());
    if (recordsHolders.size() > 1) {
      sum.warning("some merged snapshots record no holders, so the holders' sizes are too low");
    }
    if (repeatedProcess) {
      sum.warning(
          "some merged snapshots have the same pid and host, so objects may be counted twice");
    }
    if (recordsAllocations.size() > 1) {
      sum.warning(
          "some merged snapshots record only live memory, so the allocated totals are too low");
    }
    if (longestTraceback <= cutAt) {
      return sum.build();
    }
    Snapshot cut = sum.warning(Caveats.cutTo(cutAt)).build().limitFrames(cutAt);
    RowSums shorter = new RowSums();
    shorter.addAll(cut);
    return shorter.addTo(cut.toBuilder().clearGroups()).build();
  }

  private static Snapshot combine(Snapshot a, Snapshot b) {
    Snapshot.Builder both =
        Snapshot.builder()
            .tracebackLimit(Math.max(a.tracebackLimit(), b.tracebackLimit()))
            .timestamp(a.timestamp().isAfter(b.timestamp()) ? a.timestamp() : b.timestamp())
            .host(ifSame(a.host(), b.host()))
            .jvm(ifSame(a.jvm(), b.jvm()))
            .command(ifSame(a.command(), b.command()))
            .processMemory(sum(a.processMemory(), b.processMemory()))
            .sampleInterval(Math.max(a.sampleInterval(), b.sampleInterval()))
            .collected(a.collected() && b.collected())
            .tracerMemory(RowSums.addIfKnown(a.tracerMemory(), b.tracerMemory()));
    Map<String, Long> metrics = new LinkedHashMap<>(a.metrics());
    b.metrics().forEach((name, value) -> metrics.merge(name, value, RowSums::add));
    metrics.forEach(both::metric);
    FactSums.combine(a, b, both);
    a.warnings().forEach(both::warning);
    b.warnings().forEach(both::warning);
    if (a.isExact() != b.isExact()) {
      both.warning("exact and sampled snapshots were merged, so every sum is an estimate");
    }
    return both.build();
  }

  private static String ifSame(String a, String b) {
    return a.equals(b) ? a : "";
  }

  private static ProcessMemory sum(ProcessMemory a, ProcessMemory b) {
    return new ProcessMemory(
        RowSums.addIfKnown(a.rss(), b.rss()),
        RowSums.addIfKnown(a.vms(), b.vms()),
        RowSums.addIfKnown(a.heapUsed(), b.heapUsed()));
  }
}
