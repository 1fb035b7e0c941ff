package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.record.Gate;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import java.util.List;

/**
 * Something that an option adds to tracing. It lives from one start to the next stop. Every method
 * is called on a muted thread, and one that throws is reported once and stops nothing else.
 */
public interface Feature {
  /** Picks the features that options ask for. */
  interface Factory {
    /** Throws IllegalArgumentException if an option cannot work, before anything has changed. */
    List<Feature> featuresFor(Tracer tracer, Options options);
  }

  /** Tracing has begun. */
  default void begin() {}

  /** The traces were cleared: {@code store} replaces the one before, whose numbers are void. */
  default void cleared(TraceStore store) {}

  /**
   * The keeper has updated the store. It calls this soon after each collection, at least ten times
   * a second, and whenever a thread is held at the {@link Gate}, where that thread waits for it.
   * Once the gate's alarm has gone off, the update is left to the feature that set it.
   */
  default void afterUpdate(TraceStore store) {}

  /** The heap was collected, and the peak set to the current size. */
  default void peakReset() {}

  /** Adds rows or warnings to a snapshot that is being built. */
  default void contribute(TraceStore store, StoredTracebacks frames, Snapshot.Builder snapshot) {}

  /** The JVM is shutting down, and the program's shutdown hooks have not yet run. */
  default void exiting() {}

  /** Tracing has stopped. */
  default void end() {}
}
