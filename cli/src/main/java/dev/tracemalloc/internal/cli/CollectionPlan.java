package dev.tracemalloc.internal.cli;

import java.time.Duration;

/**
 * When a watch makes the JVM collect. Collections tell which sites make garbage, so a few come
 * early, ever further apart, until one confirms the estimate. After that they come once a period.
 */
final class CollectionPlan {
  /** Collections take at most one part in this many of the time. */
  private static final int DUTY = 50;

  private static final int EARLY_DUTY = 10;
  private static final long NEGLIGIBLE = 1 << 20;

  private final long period;
  private long earlyGap;
  private boolean learning = true;
  private long lastEnd;
  private long lastCost;
  private long lastLive = -1;

  /** A period of zero allows only the first collection. */
  CollectionPlan(Duration period, Duration refresh) {
    this.period = period.toNanos();
    earlyGap = 2 * Math.min(refresh.toNanos(), this.period / 2);
  }

  boolean isDue(long estimate, long nowNanos) {
    long since = nowNanos - lastEnd;
    boolean early =
        learning
            && isFarAbove(estimate, lastLive)
            && since >= Math.max(earlyGap, EARLY_DUTY * lastCost);
    return period > 0 && (early || since >= Math.max(period, DUTY * lastCost));
  }

  /**
   * A collection between these times found {@code live} bytes, where {@code estimate} was shown.
   */
  void collected(long estimate, long live, long startNanos, long endNanos) {
    if (lastLive >= 0) {
      learning = isFarAbove(estimate, live);
      earlyGap = 3 * Math.min(earlyGap, period / 3);
    }
    lastLive = live;
    lastEnd = endNanos;
    lastCost = endNanos - startNanos;
  }

  private static boolean isFarAbove(long estimate, long live) {
    return estimate - live > Math.max(NEGLIGIBLE, live / 10);
  }
}
