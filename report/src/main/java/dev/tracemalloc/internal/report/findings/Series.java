package dev.tracemalloc.internal.report.findings;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One site's size over three or more snapshots, and what its shape says.
 *
 * <p>A leak reaches a new high at least twice, keeps what it gained, and has not slowed to a
 * fraction of its usual rate by the end. In sampled numbers a change counts only beyond its noise.
 */
public final class Series {
  /** What a site did. */
  public enum Shape {
    STEADY,
    LEVELLED,
    SAWTOOTH,
    GROWING
  }

  /** The variance that sampling gives to the change between two snapshots. */
  interface Variance {
    Variance NONE = (from, to) -> 0;

    double between(int from, int to);
  }

  /** Standard deviations. A report tests many sites, and each is a chance of a false alarm. */
  private static final double SIGNIFICANT = 3;

  /** The share of its usual rate that a leak keeps up in the last third of the time. */
  private static final double SLOWEST = 0.3;

  /** So many rises are no accident, however small they are beside the first. */
  private static final int MANY_RISES = 6;

  private final double[] times;
  private final long[] sizes;
  private final Variance variance;
  private final long interval;
  private final int last;

  /**
   * Times do not fall, and the last is above the first.
   *
   * @param freed the bytes freed until each snapshot, or negative where that is unknown
   * @param interval the sampling interval, or 0
   */
  public Series(double[] times, long[] sizes, long[] freed, long interval) {
    this(
        times,
        sizes,
        (from, to) -> interval * replaced(sizes[from], sizes[to], freed[from], freed[to]),
        interval);
  }

  Series(double[] times, long[] sizes, Variance variance, long interval) {
    this.times = times;
    this.sizes = sizes;
    this.variance = variance;
    this.interval = interval;
    last = sizes.length - 1;
  }

  public Shape shape(long minGrowth) {
    long growth = sizes[last] - sizes[0];
    if (growth < Math.max(1, minGrowth) || growth <= noise(0, last)) {
      return Shape.STEADY;
    }
    long drop = deepestDrop();
    if (drop > growth / 10) {
      return risesBeneathWaves(drop) && !hasPaused() ? Shape.GROWING : Shape.SAWTOOTH;
    }
    int middle = indexAt(0.5);
    boolean goesOn = sizes[last] - sizes[middle] > noise(middle, last);
    return goesOn && !hasPaused() && !hasSlowed() ? Shape.GROWING : Shape.LEVELLED;
  }

  /** The median slope across half of the series, which one jump does not sway. */
  public double rate() {
    double slope = medianSlope((last + 2) / 2);
    return slope > 0 ? slope : slope(0, last);
  }

  /** The series with its largest jump above the usual rate cut down, by at most so much. */
  Series withoutJump(long most) {
    double rate = Math.max(0, medianSlope(1));
    int end = 0;
    long jump = 0;
    for (int i = 1; i <= last; i++) {
      long excess = sizes[i] - sizes[i - 1] - (long) (rate * (times[i] - times[i - 1]));
      if (excess > jump) {
        jump = excess;
        end = i;
      }
    }
    long[] even = sizes.clone();
    for (int i = end; i <= last; i++) {
      even[i] -= Math.min(jump, most);
    }
    return new Series(times, even, variance, interval);
  }

  /** Samples that stay are no noise: only those that were replaced by others are. */
  static double replaced(long before, long after, long freedBefore, long freedAfter) {
    double all = (double) before + after;
    return freedBefore >= 0 && freedAfter >= freedBefore
        ? Math.min(all, 2.0 * (freedAfter - freedBefore))
        : all;
  }

  /** The largest change between two snapshots that sampling alone could give. */
  double noise(int from, int to) {
    return SIGNIFICANT * Math.sqrt(variance.between(from, to));
  }

  /** The snapshots from one index to another, both included. */
  Series part(int from, int to) {
    return new Series(
        Arrays.copyOfRange(times, from, to + 1),
        Arrays.copyOfRange(sizes, from, to + 1),
        (early, late) -> variance.between(from + early, from + late),
        interval);
  }

  long interval() {
    return interval;
  }

  int last() {
    return last;
  }

  long size(int index) {
    return sizes[index];
  }

  long growth(int from, int to) {
    return sizes[to] - sizes[from];
  }

  /** What it grew by in this share of the time, at the rate of the snapshots that cover it. */
  double growthInLast(double share) {
    int start = indexAt(1 - share);
    return seconds(start, last) > 0 ? slope(start, last) * share * seconds(0, last) : 0;
  }

  double seconds(int from, int to) {
    return times[to] - times[from];
  }

  long deepestDrop() {
    long deepest = 0;
    for (int i = 1, high = 0; i <= last; i++) {
      long drop = sizes[high] - sizes[i];
      deepest = drop > noise(high, i) ? Math.max(deepest, drop) : deepest;
      high = drop < 0 ? i : high;
    }
    return deepest;
  }

  /** Whether both the troughs and the crests of the second half are well above the first's. */
  private boolean risesBeneathWaves(long drop) {
    var early = Arrays.stream(sizes, 0, (last + 1) / 2).summaryStatistics();
    var late = Arrays.stream(sizes, (last + 1) / 2, last + 1).summaryStatistics();
    long rise = Math.min(late.getMin() - early.getMin(), late.getMax() - early.getMax());
    return rise > Math.max((double) drop, noise(0, last));
  }

  /** Whether the site rose only once, or has gone without a new high for longer than it used to. */
  private boolean hasPaused() {
    int rises = 0;
    int high = 0;
    long largestRise = 0;
    double longestPause = 0;
    for (int i = 1; i <= last; i++) {
      if (sizes[i] > sizes[high]) {
        longestPause = rises++ == 0 ? 0 : Math.max(longestPause, times[i - 1] - times[high]);
        largestRise = Math.max(largestRise, sizes[i] - sizes[high]);
        high = i;
      }
    }
    boolean oneJump = rises < MANY_RISES && largestRise > 0.98 * (sizes[high] - sizes[0]);
    double pause = times[last] - times[high];
    boolean usual = pause <= Math.max(1.5 * longestPause, (times[last] - times[0]) / 8);
    return oneJump || !(usual || mayBeUnsampled(pause, high));
  }

  private boolean hasSlowed() {
    int start = indexAt(2.0 / 3);
    double time = times[last] - times[start];
    return slope(start, last) < SLOWEST * medianSlope(1) && !mayBeUnsampled(time, start);
  }

  /** Whether sampling could hide what the site usually gains in this time. */
  private boolean mayBeUnsampled(double time, int since) {
    return interval > 0 && rate() * time < 3.0 * interval + noise(since, last);
  }

  /** The last snapshot by this share of the time, though never the very last. */
  int indexAt(double share) {
    double time = times[0] + share * (times[last] - times[0]);
    int index = 0;
    while (index + 1 < last && times[index + 1] <= time) {
      index++;
    }
    return Math.max(index, times[1] < times[last] ? 1 : 0);
  }

  private double medianSlope(int span) {
    double[] slopes =
        IntStream.rangeClosed(0, last - span)
            .filter(i -> times[i + span] > times[i])
            .mapToDouble(i -> slope(i, i + span))
            .sorted()
            .toArray();
    return slopes.length == 0
        ? 0
        : (slopes[(slopes.length - 1) / 2] + slopes[slopes.length / 2]) / 2;
  }

  double slope(int from, int to) {
    return (sizes[to] - sizes[from]) / (times[to] - times[from]);
  }
}
