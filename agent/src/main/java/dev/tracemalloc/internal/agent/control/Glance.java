package dev.tracemalloc.internal.agent.control;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.session.Tracer;
import java.util.HashMap;
import java.util.Map;

/**
 * A look at live memory that forces no collection. All that is uncollected would be mostly garbage,
 * and what the last collection left may be minutes old. So a site's newest objects count unless
 * most of its earlier ones have died.
 */
final class Glance {
  private record Kind(Traceback traceback, String type) {
    Kind(TraceGroup row) {
      this(row.traceback(), row.type());
    }
  }

  private Glance() {}

  static Snapshot.Builder at(Tracer tracer) {
    Snapshot survivors = tracer.buildSurvivors().build();
    Snapshot uncollected = tracer.buildSnapshot(false).build();
    Map<Kind, Long> freedLessLive = new HashMap<>();
    for (TraceGroup row : survivors.groups()) {
      freedLessLive.merge(new Kind(row), row.allocatedSize() - 2 * row.size(), Long::sum);
    }
    Snapshot.Builder glance = uncollected.toBuilder().clearGroups();
    for (TraceGroup row : survivors.groups()) {
      if (row.isLive() && freedLessLive.getOrDefault(new Kind(row), 0L) > 0) {
        glance.add(row);
      }
    }
    for (TraceGroup row : uncollected.groups()) {
      if (row.isLive() && freedLessLive.getOrDefault(new Kind(row), 0L) <= 0) {
        glance.add(row);
      }
    }
    return glance.warning("sites that mostly make garbage show what the last collection left");
  }
}
