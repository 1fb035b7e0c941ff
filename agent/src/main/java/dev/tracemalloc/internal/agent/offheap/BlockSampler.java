package dev.tracemalloc.internal.agent.offheap;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;

/**
 * Picks among blocks that are too cheap to walk the stack for each. It takes all of them while they
 * come slowly, and else one in a power of two, so as to take some 64 a second. A sample carries its
 * own weight, so sums are unbiased however the rate moves.
 *
 * <p>Each range of sizes has a rate of its own, so that busy large blocks do not hide a slow leak
 * of small ones.
 */
public final class BlockSampler {
  private static final long NANOS_PER_SAMPLE = 1_000_000_000 / 64;

  /** So many may come at once before any is skipped. */
  private static final int BURST = 2048;

  /** The rate halves when so many too many were taken, and doubles at so many too few. */
  private static final int STEP = 256;

  /** Bounds the error: a sample stands for at most so many of the heap's intervals. */
  private static final int MOST_INTERVALS = 64;

  private static final int MOST_WEIGHT = 1 << 20;

  private static final class Range {
    volatile int weight = 1;
    long credit = BURST;
    long paidUntil;
  }

  private final Range[] ranges = new Range[Integer.SIZE / 2 + 1];
  private final long mostBytes;
  private final LongSupplier clock;

  /** Takes the interval of the heap's sampling. Where that is exact, so is this. */
  public BlockSampler(long sampleInterval) {
    this(
        sampleInterval,
        new LongSupplier() {
          @Override
          public long getAsLong() {
            return System.nanoTime();
          }
        });
  }

  BlockSampler(long sampleInterval, LongSupplier clock) {
    this.clock = clock;
    mostBytes = Math.min(sampleInterval, Integer.MAX_VALUE) * MOST_INTERVALS;
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = new Range();
      ranges[i].paidUntil = clock.getAsLong();
    }
  }

  /** How many blocks this one stands for; zero if it is not to be traced. */
  public int weigh(int size) {
    Range range = ranges[(Integer.SIZE - Integer.numberOfLeadingZeros(size)) / 2];
    int weight = range.weight;
    if ((ThreadLocalRandom.current().nextInt() & (weight - 1)) != 0) {
      return 0;
    } else if (mostBytes > 0) {
      charge(range, size);
    }
    return weight;
  }

  /** After a burst, too few samples may come to raise the rate again. So a snapshot calls this. */
  public synchronized void relax() {
    for (Range range : ranges) {
      pay(range);
    }
  }

  private synchronized void charge(Range range, int size) {
    pay(range);
    if (--range.credit <= 0) {
      int weight = range.weight;
      range.weight = weight < MOST_WEIGHT && 2L * weight * size <= mostBytes ? 2 * weight : weight;
      range.credit = STEP;
    }
  }

  private void pay(Range range) {
    long earned = (clock.getAsLong() - range.paidUntil) / NANOS_PER_SAMPLE;
    range.paidUntil += earned * NANOS_PER_SAMPLE;
    long credit = range.credit + earned;
    int weight = range.weight;
    for (; weight > 1 && credit >= 2 * STEP; credit -= STEP) {
      weight /= 2;
    }
    range.weight = weight;
    range.credit = Math.min(credit, BURST);
  }
}
