package dev.tracemalloc.internal.report.leaks;

import dev.tracemalloc.Site;
import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Top;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The sites that keep growing, the fastest first.
 *
 * @param overall every site, compared between the first snapshot and the last
 * @param seconds the time between those two, or 0 if the snapshots do not tell it
 * @param omitted how many more sites keep growing than are shown
 * @param levelled how many sites grew and then levelled off
 * @param sawtooth how many sites are larger at the end only between falls
 * @param sampleInterval the coarsest sampling of any snapshot, or 0
 */
public record Leaks(
    Top overall,
    int snapshots,
    double seconds,
    List<Leak> rows,
    int omitted,
    int levelled,
    int sawtooth,
    long sampleInterval,
    List<String> warnings) {
  /**
   * One site that keeps growing.
   *
   * @param rate bytes, or open resources, per second; per snapshot where the time is unknown
   * @param sizes the size, or the open resources, in each snapshot
   * @param culprit the site's traceback that grew most, or the site itself
   */
  public record Leak(StatisticDiff change, double rate, List<Long> sizes, Site culprit) {}

  /** Sums the lists of several processes. A site's history is that of its fastest process. */
  public static Leaks sum(List<Leaks> each, int number) {
    Map<Site, Leak> sites = new LinkedHashMap<>();
    Comparator<Leak> fastestFirst = Comparator.comparingDouble(Leak::rate).reversed();
    each.stream()
        .flatMap(one -> one.rows.stream())
        .sorted(fastestFirst)
        .forEach(leak -> sites.merge(leak.change.site(), leak, Leaks::sum));
    List<Leak> rows =
        sites.values().stream()
            .sorted(fastestFirst)
            .limit(number == 0 ? Long.MAX_VALUE : number)
            .toList();
    return new Leaks(
        each.stream().map(Leaks::overall).reduce(Top::plusTotals).orElseThrow(),
        each.stream().mapToInt(Leaks::snapshots).sum(),
        each.stream().mapToDouble(Leaks::seconds).max().orElse(0),
        rows,
        sites.size() - rows.size(),
        each.stream().mapToInt(Leaks::levelled).sum(),
        each.stream().mapToInt(Leaks::sawtooth).sum(),
        each.stream().mapToLong(Leaks::sampleInterval).max().orElse(0),
        Stream.concat(
                each.stream().flatMap(one -> one.warnings.stream()).distinct(),
                Stream.of("the numbers are sums over " + each.size() + " different processes"))
            .toList());
  }

  private static Leak sum(Leak faster, Leak other) {
    StatisticDiff a = faster.change;
    StatisticDiff b = other.change;
    return new Leak(
        new StatisticDiff(
            a.site(),
            a.size() + b.size(),
            a.sizeDiff() + b.sizeDiff(),
            a.count() + b.count(),
            a.countDiff() + b.countDiff(),
            a.mainType()),
        faster.rate + other.rate,
        faster.sizes,
        faster.culprit);
  }

  boolean isTimed() {
    return seconds > 0;
  }

  List<String> notices() {
    return Caveats.notices(sampleInterval, warnings);
  }
}
