package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.internal.report.findings.Series.Shape;
import java.util.ArrayList;
import java.util.List;

/** What a pile does over a series, judged more strictly than its bare shape. */
enum Trend {
  /** It does not grow, or it rises and falls. */
  STEADY,
  /** Its traces grow only by taking the place of untraced objects. */
  REPLACING,
  /** It grew and then stopped, as a cache does that has filled. */
  LEVELLED,
  /** It grows, but ever more slowly. */
  SLOWING,
  /** It grows, but for too short a part of the series or too unevenly to be sure. */
  UNSURE,
  LEAK;

  /** Fewer samples than this could all be chance survivors. */
  static final int FEWEST_SAMPLES = 6;

  /** A pool may well add a few threads, classes or connections as its load varies. */
  static final int FEWEST_COUNTED = 5;

  /** A pool takes and returns a few chunks of several megabytes as a matter of course. */
  private static final long LEAST_IDLE = 64 << 20;

  /** A pile is slowing where each third of the time adds less than this share of the one before. */
  private static final double SLOWER = 0.7;

  static Trend of(Pile pile, Criteria criteria) {
    long floor = floor(pile, criteria);
    Series series = pile.series();
    if (series.last() < 2) {
      return STEADY;
    }
    if (isDoubling(pile, floor)) {
      return LEAK;
    }
    Trend trend = of(series, floor);
    if (trend != LEAK) {
      return trend == SLOWING && onlyVaries(pile) ? LEVELLED : trend;
    }
    return !pile.measure().isCounted() && Turnover.isRenewed(pile) ? ofRenewed(series) : LEAK;
  }

  /** The least growth that counts, in what the pile is judged by. */
  static long floor(Pile pile, Criteria criteria) {
    long bytes = Math.max(1, criteria.minGrowth());
    return switch (pile.measure()) {
      case THREADS, RESOURCES -> FEWEST_COUNTED;
      case CLASSES -> 2 * FEWEST_COUNTED;
      case IDLE -> Math.max(bytes, LEAST_IDLE);
      case HEAP, NATIVE, AWAITING -> Math.max(bytes, FEWEST_SAMPLES * pile.interval());
    };
  }

  static Trend of(Series series, long floor) {
    return switch (series.shape(floor)) {
      case GROWING -> ofGrowing(series, floor);
      case LEVELLED -> ofLevelled(series, floor);
      case STEADY, SAWTOOTH -> afterEarlyFall(series, floor);
    };
  }

  private static Trend ofGrowing(Series series, long floor) {
    int last = series.last();
    double later = series.growthInLast(2.0 / 3);
    // A trickle after a far larger start is the tail of warming up, unless it is large itself.
    boolean trickle = last >= 3 && later < 2 * floor && later < series.growth(0, last) / 3.0;
    if (trickle || series.growthInLast(0.5) < floor / 4.0) {
      return LEVELLED;
    } else if (last >= 4 && series.growth(0, series.indexAt(2.0 / 3)) <= 0) {
      return UNSURE;
    } else if (last >= 3 && series.growth(0, last - 1) < series.growth(0, last) / 10) {
      // One snapshot alone may have caught a spike.
      return UNSURE;
    }
    return isSlowing(series) ? SLOWING : LEAK;
  }

  /** Few samples cannot show that growth goes on, but then neither do they show that it stopped. */
  private static Trend ofLevelled(Series series, long floor) {
    int last = series.last();
    int middle = series.indexAt(0.5);
    int late = series.indexAt(2.0 / 3);
    if (series.interval() == 0
        || series.seconds(0, middle) <= 0
        || isSlower(series, 0, middle, last)
        || isSlower(series, 0, late, last)) {
      return isStillRising(series, floor) ? SLOWING : LEVELLED;
    }
    boolean steady =
        series.slope(middle, last) > series.slope(0, middle) / 2
            && series.slope(middle, last) < 3 * series.slope(0, middle)
            && series.growth(late, last) > 0;
    if (steady && last >= 3 && series.growth(0, last) >= 2 * floor) {
      return LEAK;
    }
    return series.growth(0, last) >= 2 * floor && series.growth(middle, last) > 0
        ? UNSURE
        : LEVELLED;
  }

  /** What a program lets go of after its start must not hide what it leaks from then on. */
  private static Trend afterEarlyFall(Series series, long floor) {
    int last = series.last();
    if (last < 4) {
      return STEADY;
    }
    int lowest = 0;
    long highest = 0;
    for (int i = 0; i <= series.indexAt(1.0 / 3); i++) {
      lowest = series.size(i) < series.size(lowest) || series.size(i) < highest ? i : lowest;
      highest = Math.max(highest, series.size(i));
    }
    if (lowest == 0 || last - lowest < 3) {
      return STEADY;
    }
    Series rest = series.part(lowest, last);
    if (rest.shape(floor) != Shape.GROWING || rest.deepestDrop() > 0) {
      return STEADY;
    }
    return series.size(last) - highest >= floor ? ofGrowing(rest, floor) : UNSURE;
  }

  private static boolean isSlowing(Series series) {
    int last = series.last();
    int first = series.indexAt(1.0 / 3);
    int second = series.indexAt(2.0 / 3);
    return last >= 4
        && series.seconds(0, first) > 0
        && series.seconds(first, second) > 0
        && isSlower(series, 0, first, second)
        && isSlower(series, first, second, last);
  }

  private static boolean isSlower(Series series, int start, int middle, int end) {
    double expected = SLOWER * series.slope(start, middle) * series.seconds(middle, end);
    double chance = series.noise(middle, end) + 2 * Math.sqrt(series.interval() * expected);
    return series.growth(middle, end) + chance < expected;
  }

  /** Whether the last two steps both added a fair part of what the series adds on average. */
  private static boolean isStillRising(Series series, long floor) {
    int last = series.last();
    if (last < 3
        || series.seconds(last - 1, last) <= 0
        || series.seconds(last - 2, last - 1) <= 0) {
      return false;
    }
    double slope = Math.min(series.slope(last - 2, last - 1), series.slope(last - 1, last));
    return slope > series.slope(0, last) / 5
        && slope * series.seconds(0, last) >= floor
        && series.growth(last - 2, last) > series.noise(last - 2, last);
  }

  /**
   * A pile that renews its contents varies by itself. It leaks only as a backlog does: by much,
   * without a fall, and to the very end.
   */
  private static Trend ofRenewed(Series series) {
    int last = series.last();
    int late = series.indexAt(2.0 / 3);
    if (series.growth(0, last) < series.size(0) / 4 || series.deepestDrop() > 0) {
      return STEADY;
    }
    double usual = series.slope(0, late) * series.seconds(late, last);
    double noise = series.noise(late, last);
    if (series.growth(late, last) > Math.max(noise, usual / 2)) {
      return last >= 4 ? LEAK : UNSURE;
    }
    return usual > noise ? LEVELLED : UNSURE;
  }

  /**
   * Whether its late growth is what chance gives a full cache whose entries differ in size: no more
   * objects, and bytes within a few standard deviations of their sum.
   */
  private static boolean onlyVaries(Pile pile) {
    int last = pile.last();
    int middle = pile.series().indexAt(0.5);
    double share = Math.min(0.05, 8 / Math.sqrt((double) pile.count(last)));
    return !pile.measure().isCounted()
        && pile.count(last) <= pile.count(middle)
        && (double) (pile.size(last) - pile.size(middle)) <= share * (double) pile.size(last);
  }

  /** An array that is replaced by ever larger ones rests longer after each step. */
  private static boolean isDoubling(Pile pile, long floor) {
    Series series = pile.series();
    int last = series.last();
    if (pile.measure() != Measure.HEAP || series.growth(0, last) < floor) {
      return false;
    }
    List<Integer> steps = new ArrayList<>();
    for (int i = 1; i <= last; i++) {
      long step = series.growth(i - 1, i);
      if (step < -series.size(i) / 20) {
        return false;
      } else if (series.size(i - 1) > 0 && step > 0.4 * series.size(i - 1)) {
        steps.add(i);
      }
    }
    if (steps.size() < 2 || pile.count(last) > 1.2 * pile.count(steps.get(0) - 1)) {
      return false;
    }
    int latest = steps.get(steps.size() - 1);
    // The step before may have come just after the snapshot that did not yet show it.
    double longestRest = series.seconds(steps.get(steps.size() - 2) - 1, latest);
    return series.seconds(latest, last) <= 2 * longestRest
        && series.seconds(0, latest) >= series.seconds(0, last) / 3;
  }
}
