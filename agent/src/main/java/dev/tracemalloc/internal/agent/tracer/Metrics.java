package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Snapshot;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** The user's own numbers, which each snapshot stores. */
public final class Metrics {
  private final Map<String, LongSupplier> suppliers = new LinkedHashMap<>();

  Metrics() {}

  public synchronized void add(String name, LongSupplier supplier) {
    suppliers.put(name, supplier);
  }

  /** Runs the program's code, so the caller must hold none of the tracer's locks. */
  public void readInto(Snapshot.Builder snapshot) {
    for (Map.Entry<String, LongSupplier> metric : copy().entrySet()) {
      try {
        snapshot.metric(metric.getKey(), metric.getValue().getAsLong());
      } catch (Throwable e) {
        snapshot.warning("the metric " + metric.getKey() + " failed: " + e);
      }
    }
  }

  private synchronized Map<String, LongSupplier> copy() {
    return new LinkedHashMap<>(suppliers);
  }
}
