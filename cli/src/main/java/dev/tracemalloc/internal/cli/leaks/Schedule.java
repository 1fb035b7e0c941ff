package dev.tracemalloc.internal.cli.leaks;

import java.time.Duration;

/**
 * When snapshots are due, which of them record holders, and which were warm-up. Times are seconds
 * since the recording began.
 *
 * <p>Where the length is unknown the gaps grow with the time, so a run of a minute and a run of a
 * day both end with about twenty snapshots.
 */
public final class Schedule {
  private static final double SHORTEST_GAP = 1;
  private static final double LEAST_WARM_UP = 2;
  private static final double WARM_UP_SHARE = 0.2;
  private static final int GAPS = 12;
  private static final int HOLDER_GAPS = 6;

  /** The program runs this many times as long as a snapshot took, before the next of its kind. */
  private static final double REST = 2;

  /** Where holders take longer than a gap, so many plain snapshots come before each. */
  private static final int PLAIN_BETWEEN = 3;

  /** Most of the time for holders is spent in another process, while the program runs. */
  private static final double HOLDER_REST = 0.5;

  private final double length;
  private double next;
  private double nextHolders;
  private int plainOwed = PLAIN_BETWEEN;

  private Schedule(double length) {
    this.length = length;
    next = isOpen() ? SHORTEST_GAP : 0;
    nextHolders = isOpen() ? LEAST_WARM_UP : WARM_UP_SHARE * length;
  }

  /** For a program that decides itself when it ends. */
  public static Schedule open() {
    return new Schedule(Double.POSITIVE_INFINITY);
  }

  public static Schedule lasting(Duration length) {
    return new Schedule(length.toMillis() / 1e3);
  }

  /** When the next snapshot is due. */
  double next() {
    return next;
  }

  /** Whether a snapshot that begins now is the last. */
  boolean isLast(double now) {
    return now >= length;
  }

  boolean wantsHolders(double now) {
    return (now >= nextHolders && plainOwed <= 0) || isLast(now);
  }

  void took(double start, double end, boolean holders) {
    double gap = isOpen() ? Math.max(SHORTEST_GAP, start / GAPS) : length / GAPS;
    plainOwed = !holders ? plainOwed - 1 : end - start > gap ? PLAIN_BETWEEN : 0;
    if (holders) {
      nextHolders =
          Math.max(
              end + HOLDER_REST * (end - start),
              isOpen() ? 0 : start + 0.99 * length / HOLDER_GAPS);
      next = Math.max(start + gap, end + gap / 2);
    } else {
      next = Math.max(start + gap, end + REST * (end - start));
    }
    // A last gap that is tiny would tell nothing.
    next = next + gap / 2 > length ? length : next;
  }

  /** Snapshots from before this time are warm-up, if the recording ends now. */
  double warmUp(double now) {
    return Math.max(WARM_UP_SHARE * Math.min(now, length), isOpen() ? LEAST_WARM_UP : 0);
  }

  /** Returns such as {@code 12 s} or {@code 12 s of 120}. */
  String describe(double now) {
    return Math.round(now) + " s" + (isOpen() ? "" : " of " + Math.round(length));
  }

  private boolean isOpen() {
    return Double.isInfinite(length);
  }
}
