package dev.tracemalloc.internal.agent.record;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds the trace of an object by looking at them all: an index would cost every allocation a hash
 * code. It starts where it last succeeded, so asking in the order of allocation is quick.
 */
final class TraceFinder {
  private WeakReference<@Nullable Chunk> lastHit = new WeakReference<>(null);

  @Nullable TraceRef find(LiveTable table, Object object) {
    Chunk near = lastHit.get();
    TraceRef trace = near == null ? null : search(near, object, 2);
    for (Chunk first : table.chains()) {
      trace = trace != null ? trace : search(first, object, Integer.MAX_VALUE);
    }
    return trace;
  }

  private @Nullable TraceRef search(@Nullable Chunk first, Object object, int limit) {
    int left = limit;
    for (Chunk chunk = first; chunk != null && left-- > 0; chunk = chunk.next) {
      for (int i = chunk.published() - 1; i >= 0; i--) {
        TraceRef trace = chunk.traces[i];
        if (trace != null && trace.refersTo(object)) {
          lastHit = lastHit.refersTo(chunk) ? lastHit : new WeakReference<>(chunk);
          return trace;
        }
      }
    }
    return null;
  }
}
