package dev.tracemalloc.internal.agent.record;

/**
 * Tells the ages of a store's traces, in milliseconds. A chunk carries the time at which it was
 * opened, so a trace needs no room for one.
 *
 * <p>An age may be off by a tenth of the tracing's length, or a second. Births fall into periods of
 * at most that length and are dated to the middle, which costs half of the error. A quarter goes to
 * the time for which a chunk stays open. The period doubles as the tracing grows, so traces that
 * once shared one always do, and there are never more than twenty.
 */
public final class AgeClock {
  private static final long LEAST_ERROR = 1000;

  /** When the store was made, since 1970. */
  public final long startMillis = System.currentTimeMillis();

  private final long startNanos = System.nanoTime();

  /** When the open chunks were last made to close. A heap dump reads it as the present. */
  private volatile long lastTick;

  /** The time since the store was made. */
  public long now() {
    return (System.nanoTime() - startNanos) / 1_000_000;
  }

  /** The age at {@code now} of what was born in the same period as {@code born}. */
  public static long ageOf(long born, long now) {
    long period = periodAt(now);
    long first = born / period * period;
    return Math.max(0, now - (first + Math.min(now, first + period)) / 2);
  }

  /** Whether two births can be told apart no longer. */
  boolean isSamePeriod(long first, long second) {
    long period = periodAt(lastTick);
    return first / period == second / period;
  }

  /** Whether the open chunks must close now. It counts on their doing so. */
  boolean tick(long now) {
    boolean due = now - lastTick >= errorAt(now) / 4;
    if (due) {
      lastTick = now;
    }
    return due;
  }

  static long periodAt(long now) {
    return Long.highestOneBit(errorAt(now));
  }

  private static long errorAt(long now) {
    return Math.max(LEAST_ERROR, now / 10);
  }
}
