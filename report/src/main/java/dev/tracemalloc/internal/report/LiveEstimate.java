package dev.tracemalloc.internal.report;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Live memory between two full collections. All that is uncollected is mostly garbage, and a young
 * collection leaves much of that too. So only a site whose objects seldom die is taken as it is
 * now, and any other as the last full collection left it.
 */
public final class LiveEstimate {
  /** A site makes garbage once one part in this many of its bytes has been freed. */
  private static final int GARBAGE = 10;

  private record Kind(Frame line, String type) {}

  private static final class Sums {
    long liveThen;
    long uncollected;
    long allocated;

    boolean isCurrent() {
      return uncollected <= liveThen || allocated - uncollected < allocated / GARBAGE;
    }
  }

  private final Map<Kind, Sums> kinds = new HashMap<>();

  private LiveEstimate() {}

  /** Takes the last snapshot that collected, and a later one that did not. */
  public static Snapshot of(Snapshot collected, Snapshot now) {
    LiveEstimate estimate = new LiveEstimate();
    collected.groups().forEach(row -> estimate.sums(row).liveThen += row.size());
    for (TraceGroup row : now.groups()) {
      Sums sums = estimate.sums(row);
      sums.uncollected += row.size();
      sums.allocated += row.allocatedSize();
    }
    Snapshot.Builder live = now.toBuilder().clearGroups();
    now.groups().stream().filter(row -> estimate.isCurrent(row)).forEach(live::add);
    collected.groups().stream().filter(row -> !estimate.isCurrent(row)).forEach(live::add);
    Duration age = Duration.between(collected.timestamp(), now.timestamp());
    return live.warning(
            "sites that make garbage are as they were " + Facts.duration(age.abs()) + " ago")
        .build();
  }

  /** Memory outside the heap is freed without a collection, so its numbers are always current. */
  private boolean isCurrent(TraceGroup row) {
    return row.domain() != 0 || sums(row).isCurrent();
  }

  private Sums sums(TraceGroup row) {
    return kinds.computeIfAbsent(
        new Kind(row.traceback().mostRecent(), row.type()), kind -> new Sums());
  }
}
