package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.record.Session;
import dev.tracemalloc.internal.agent.triggers.Triggers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The features of one run of tracing. */
final class Features {
  private final List<Feature> all = new ArrayList<>();
  private final Set<Feature> failed = ConcurrentHashMap.newKeySet();

  /** Throws IllegalArgumentException if an option cannot work, before anything has changed. */
  Features(Tracer tracer, Options options) {
    SnapshotFiles files = new SnapshotFiles(options);
    all.addAll(Triggers.of(tracer, options, files));
    if (options.out().isPresent() || options.exitOut().isPresent()) {
      all.add(new ExitSnapshot(tracer, options, files));
    }
  }

  <T extends Feature> Optional<T> find(Class<T> type) {
    return all.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** As {@link #each}, with nothing to link or allocate where there are no features. */
  void afterUpdate(Session session) {
    if (!all.isEmpty()) {
      each(feature -> feature.afterUpdate(session));
    }
  }

  void each(Consumer<Feature> action) {
    for (Feature feature : all) {
      try {
        action.accept(feature);
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        if (failed.add(feature)) {
          Stderr.warn(feature.getClass().getSimpleName() + " failed: " + e);
        }
      }
    }
  }
}
