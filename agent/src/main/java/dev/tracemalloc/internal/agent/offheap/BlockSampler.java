package dev.tracemalloc.internal.agent.offheap;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Picks among blocks that are too cheap to walk the stack for each. It takes all of them while they
 * come slowly, and else samples by bytes, at an interval that yields some 250 a second. A sample
 * carries its own weight, so sums are unbiased however the interval moves.
 */
public final class BlockSampler {
  private static final int PER_WINDOW = 256;
  private static final long WINDOW_NANOS = 1_000_000_000;

  /** Bounds the error, at the price of more walks beyond some gigabytes a second. */
  private static final int MOST_INTERVALS = 16;

  private final long longest;
  private volatile long interval;
  private long windowStart = System.nanoTime();
  private int taken;
  private long takenBytes;

  /** Takes the interval of the heap's sampling. Where that is exact, so is this. */
  public BlockSampler(long sampleInterval) {
    longest = Math.min(sampleInterval, Long.MAX_VALUE / 1024) * MOST_INTERVALS;
  }

  /** How many blocks this one stands for; zero if it is not to be traced. */
  public float weigh(long size) {
    long current = interval;
    if (size < current && ThreadLocalRandom.current().nextLong(current) >= size) {
      return 0;
    } else if (longest > 0) {
      count(size, System.nanoTime());
    }
    return size < current ? (float) current / (float) size : 1;
  }

  /** After a burst, too few samples may come to shorten the interval. So a snapshot calls this. */
  public void relax() {
    adjust(System.nanoTime());
  }

  private synchronized void count(long size, long now) {
    taken++;
    takenBytes += size;
    adjust(now);
  }

  private synchronized void adjust(long now) {
    long elapsed = now - windowStart;
    if (taken < PER_WINDOW && elapsed < 2 * WINDOW_NANOS) {
      return;
    } else if (elapsed < WINDOW_NANOS) {
      interval = Math.min(longest, 2 * Math.max(interval, takenBytes / taken));
    } else {
      interval = (long) ((double) interval * taken / PER_WINDOW * WINDOW_NANOS / (double) elapsed);
    }
    windowStart = now;
    taken = 0;
    takenBytes = 0;
  }
}
