package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.MetricFacts;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** The user's own numbers, which each snapshot stores. */
public final class Metrics {
  private final Map<String, LongSupplier> suppliers = new LinkedHashMap<>();
  private final Set<String> sizes = ConcurrentHashMap.newKeySet();

  Metrics() {}

  public synchronized void add(String name, LongSupplier supplier) {
    suppliers.put(name, supplier);
    sizes.remove(name);
  }

  /** Adds a metric that is a number of bytes. */
  public synchronized void addSize(String name, LongSupplier supplier) {
    suppliers.put(name, supplier);
    sizes.add(name);
  }

  /** Runs the program's code, so the caller must hold none of the tracer's locks. */
  public void readInto(Snapshot.Builder snapshot) {
    for (Map.Entry<String, LongSupplier> metric : copy().entrySet()) {
      try {
        snapshot.metric(metric.getKey(), metric.getValue().getAsLong());
        if (sizes.contains(metric.getKey())) {
          snapshot.fact(MetricFacts.unitOf(metric.getKey()), MetricFacts.BYTES);
        }
      } catch (Throwable e) {
        snapshot.warning("the metric " + metric.getKey() + " failed: " + e);
      }
    }
  }

  private synchronized Map<String, LongSupplier> copy() {
    return new LinkedHashMap<>(suppliers);
  }
}
