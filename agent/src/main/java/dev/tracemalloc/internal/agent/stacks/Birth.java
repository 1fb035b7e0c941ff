package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.record.TraceStore;

/**
 * Where and when a thread, a pool, a loader or a class was made.
 *
 * @param traceback its number in the store
 * @param millis the time by the store's clock
 */
public record Birth(int traceback, String type, String label, long millis) {
  /** Now, with the label of the calling thread, which is muted. */
  public static Birth of(TraceStore store, int traceback, String type) {
    return new Birth(traceback, type, Threads.current().label(), store.clock.now());
  }
}
