package dev.tracemalloc.internal.report.leaks;

import dev.tracemalloc.Site;
import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Top;
import java.util.List;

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

  boolean isTimed() {
    return seconds > 0;
  }

  List<String> notices() {
    return Caveats.notices(sampleInterval, warnings);
  }
}
