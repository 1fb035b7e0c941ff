package dev.tracemalloc;

import dev.tracemalloc.internal.text.Sizes;

/**
 * How one group of traces changed between two snapshots.
 *
 * @param site what the traces have in common
 * @param size their bytes in the new snapshot, 0 if the group is gone
 * @param sizeDiff the new size less the old
 * @param count their number in the new snapshot
 * @param countDiff the new count less the old
 * @param mainType the type that holds most of the bytes (or held, if none are left), or ""
 */
public record StatisticDiff(
    Site site, long size, long sizeDiff, long count, long countDiff, String mainType) {
  /** Returns the frames that the group shares. See {@link Site#traceback}. */
  public Traceback traceback() {
    return site.traceback();
  }

  /** Returns the group's name. See {@link Site#key}. */
  public String key() {
    return site.key();
  }

  /** Returns CPython's text: that of a {@link Statistic} with each change in brackets. */
  @Override
  public String toString() {
    return site
        + (": size=" + Sizes.format(size) + " (" + Sizes.signed(sizeDiff) + ")")
        + (", count=" + count + " (" + Sizes.signedCount(countDiff) + ")")
        + (count == 0 ? "" : ", average=" + Sizes.average(size, count));
  }
}
