package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.internal.agent.jvm.Stderr;
import dev.tracemalloc.internal.agent.record.TraceStore;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The features of one tracing. */
final class Features {
  private final List<Feature> all;
  private final Set<Feature> failed = ConcurrentHashMap.newKeySet();

  Features(List<Feature> all) {
    this.all = all;
  }

  <T extends Feature> Optional<T> find(Class<T> type) {
    return all.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** As {@link #each}, with nothing to link or allocate, since the heap may be full. */
  void afterUpdate(TraceStore store) {
    for (int i = 0; i < all.size(); i++) {
      try {
        all.get(i).afterUpdate(store);
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        report(all.get(i), e);
      }
    }
  }

  void each(Consumer<Feature> action) {
    for (Feature feature : all) {
      try {
        action.accept(feature);
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        report(feature, e);
      }
    }
  }

  private void report(Feature feature, Throwable failure) {
    if (failed.add(feature)) {
      Stderr.warn(feature.getClass().getSimpleName() + " failed: " + failure);
    }
  }
}
