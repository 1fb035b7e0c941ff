package dev.tracemalloc.internal.agent.heap;

import dev.tracemalloc.internal.agent.jvm.JvmFlags;
import dev.tracemalloc.internal.agent.record.Census;

/**
 * Compares the live heap with what is traced. The two never quite agree, so only a rest that no
 * rounding, garbage or sampling error can explain is stated.
 */
public final class UntracedRest {
  /** The JVM's own objects, such as classes and their literals, stay below this and a third. */
  private static final long LEAST = 32 << 20;

  /** Collectors round an object of this size up to whole regions, of at most the next. */
  private static final long LARGE_OBJECT = 256 << 10;

  private static final long LARGEST_REGION = 32 << 20;
  private static final int DEVIATIONS = 5;

  /** These leave garbage in each page that they do not move. */
  private final boolean loose = JvmFlags.usesConcurrentCollector();

  /** No more than this is older than the tracing. Older objects only ever become fewer. */
  private long older = Long.MAX_VALUE;

  private long live;
  private long untraced;

  /** After any collection: the heap without the tracer's part, and what is traced of that. */
  synchronized void noteBound(long used, long traced, long interval) {
    if (!loose) {
      older = Math.min(older, Math.max(0, used - traced) + error(used, interval));
    }
  }

  /** The same after a full collection. */
  synchronized void noteLive(long used, long traced) {
    live = used;
    untraced = used - traced;
  }

  /** The bytes that are newer than the tracing and not traced, or zero. It tells each rest once. */
  public synchronized long take(Census census, long heapAtStart) {
    long rest = untraced - Math.min(older, heapAtStart);
    long noise = loose ? Math.max(3 * LEAST, live / 2) : Math.max(LEAST, live / 3);
    untraced = 0;
    return rest > noise + error(live, census.interval) + rounding(census) ? rest : 0;
  }

  private static long error(long bytes, long interval) {
    return (long) (DEVIATIONS * Math.sqrt((double) Math.max(0, bytes) * (double) interval));
  }

  private static long rounding(Census census) {
    double bytes = 0;
    for (int row = 0; row < census.rows(); row++) {
      if (census.objectSize(row) >= LARGE_OBJECT) {
        bytes += census.count(row) * (double) Math.min(census.objectSize(row), LARGEST_REGION);
      }
    }
    return (long) bytes;
  }
}
