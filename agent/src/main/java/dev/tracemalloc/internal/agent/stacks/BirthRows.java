package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.agent.record.AgeClock;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.agent.record.TraceStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums threads or classes of like {@link Birth} into a snapshot's rows. */
public final class BirthRows {
  private static final int DOMAIN = 1;

  private static final class Sum {
    final Birth birth;
    final String holder;
    final long age;
    long count;
    long size;

    Sum(Birth birth, String holder, long age) {
      this.birth = birth;
      this.holder = holder;
      this.age = age;
    }
  }

  private final TraceStore store;
  private final @Nullable SiteFilter filter;
  private final long now;

  // Lists as keys: a record's own equals links a call site, which a full heap may not allow.
  private final Map<List<Object>, Sum> sums = new LinkedHashMap<>();

  public BirthRows(TraceStore store, @Nullable SiteFilter filter) {
    this.store = store;
    this.filter = filter;
    now = store.clock.now();
  }

  /** A birth at a negative time has no known age. */
  public void add(Birth birth, String holder, long count, long size) {
    if (count == 0
        || (filter != null && !filter.accepts(store.tracebacks.lastSiteOf(birth.traceback())))) {
      return;
    }
    long age = birth.millis() < 0 ? TraceRow.UNKNOWN_AGE : AgeClock.ageOf(birth.millis(), now);
    List<Object> key = List.of(birth.traceback(), birth.type(), birth.label(), holder, age);
    Sum sum = sums.get(key);
    if (sum == null) {
      sum = new Sum(birth, holder, age);
      sums.put(key, sum);
    }
    sum.count += count;
    sum.size += size;
  }

  public void writeTo(Snapshot.Builder snapshot, TraceRow.Kind kind, StoredTracebacks frames) {
    for (Sum sum : sums.values()) {
      TraceGroup group =
          new TraceGroup(
              DOMAIN,
              sum.birth.type(),
              frames.tracebackOf(sum.birth.traceback()),
              sum.birth.label(),
              false,
              sum.size / sum.count,
              sum.count,
              sum.size,
              0,
              0);
      snapshot.addRow(new TraceRow(group, sum.holder, sum.age, kind));
    }
  }
}
