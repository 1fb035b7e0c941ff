package dev.tracemalloc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums a snapshot's rows by site, and sorts the sums as CPython does. */
final class Grouping {
  private static final Comparator<Statistic> BY_SIZE =
      Comparator.comparingLong(Statistic::size)
          .thenComparingLong(Statistic::count)
          .thenComparing(Statistic::site);
  private static final Comparator<StatisticDiff> BY_CHANGE =
      Comparator.comparingLong((StatisticDiff diff) -> Math.abs(diff.sizeDiff()))
          .thenComparingLong(StatisticDiff::size)
          .thenComparingLong(diff -> Math.abs(diff.countDiff()))
          .thenComparingLong(StatisticDiff::count)
          .thenComparing(StatisticDiff::site);

  private final GroupBy groupBy;
  private final Map<Site, Sum> sums = new HashMap<>();
  private final Map<Frame, Sum> sumsByFrame = new HashMap<>();

  Grouping(List<TraceRow> rows, GroupBy groupBy, Counting counting) {
    if (counting != Counting.DIRECT && !groupBy.isPerFrame()) {
      throw new IllegalArgumentException(
          (counting + " counting cannot group by " + groupBy).toLowerCase(Locale.ROOT)
              + "; use filename, lineno, method or package");
    }
    this.groupBy = groupBy;
    int rowNumber = 0;
    for (TraceRow whole : rows) {
      TraceGroup row = whole.group();
      rowNumber++;
      if (!whole.isLive()) {
        continue;
      }
      if (!groupBy.isPerFrame()) {
        sumOf(Site.ofRow(whole, groupBy)).add(row);
      } else if (counting == Counting.DIRECT) {
        sumOf(row.traceback().mostRecent()).add(row);
      } else {
        for (Frame frame : row.traceback()) {
          Sum sum = sumOf(frame);
          if (counting == Counting.CUMULATIVE || sum.lastRow != rowNumber) {
            sum.lastRow = rowNumber;
            sum.add(row);
          }
        }
      }
    }
  }

  List<Statistic> statistics() {
    List<Statistic> statistics = new ArrayList<>(sums.size());
    for (Sum sum : sums.values()) {
      statistics.add(new Statistic(sum.site, sum.size, sum.count, sum.mainType));
    }
    statistics.sort(BY_SIZE.reversed());
    return Collections.unmodifiableList(statistics);
  }

  List<StatisticDiff> changesSince(Grouping old) {
    List<StatisticDiff> diffs = new ArrayList<>(sums.size());
    for (Sum now : sums.values()) {
      Sum then = old.sums.get(now.site);
      long sizeDiff = now.size - (then == null ? 0 : then.size);
      long countDiff = now.count - (then == null ? 0 : then.count);
      diffs.add(
          new StatisticDiff(now.site, now.size, sizeDiff, now.count, countDiff, now.mainType));
    }
    for (Sum then : old.sums.values()) {
      if (!sums.containsKey(then.site)) {
        diffs.add(new StatisticDiff(then.site, 0, -then.size, 0, -then.count, then.mainType));
      }
    }
    diffs.sort(BY_CHANGE.reversed());
    return Collections.unmodifiableList(diffs);
  }

  private Sum sumOf(Frame frame) {
    Sum sum = sumsByFrame.get(frame);
    if (sum == null) {
      sum = sumOf(Site.of(frame, groupBy));
      sumsByFrame.put(frame, sum);
    }
    return sum;
  }

  private Sum sumOf(Site site) {
    Sum sum = sums.computeIfAbsent(site, Sum::new);
    // Equal sites may name different methods. Keep the same one whatever the order of the rows.
    if (site.traceback().compareTo(sum.site.traceback()) > 0) {
      sum.site = site;
    }
    return sum;
  }

  private static final class Sum {
    Site site;
    long size;
    long count;
    int lastRow;
    String mainType = "";
    private long mainWeight = -1;
    // Most sites allocate one type, and need no map.
    private @Nullable Map<String, long[]> weights;

    Sum(Site site) {
      this.site = site;
    }

    void add(TraceGroup row) {
      size += row.size();
      count += row.count();
      if (size < 0 || count < 0) {
        throw new ArithmeticException("the sum for " + site.key() + " is too large for 64 bits");
      }
      weigh(row.type(), row.size());
    }

    private void weigh(String type, long bytes) {
      if (weights == null) {
        if (mainWeight < 0 || type.equals(mainType)) {
          mainType = type;
          mainWeight = size;
          return;
        }
        weights = new HashMap<>(4);
        weights.put(mainType, new long[] {mainWeight});
      }
      long[] weight = weights.computeIfAbsent(type, unused -> new long[1]);
      weight[0] += bytes;
      if (weight[0] > mainWeight || (weight[0] == mainWeight && type.compareTo(mainType) < 0)) {
        mainType = type;
        mainWeight = weight[0];
      }
    }
  }
}
