package dev.tracemalloc;

import dev.tracemalloc.internal.text.Sizes;

/**
 * The live memory of one group of traces.
 *
 * @param site what the traces have in common
 * @param size their bytes
 * @param count their number
 * @param mainType the type that holds most of the bytes, or "" where unknown
 */
public record Statistic(Site site, long size, long count, String mainType) {
  /** Returns the frames that the group shares. See {@link Site#traceback}. */
  public Traceback traceback() {
    return site.traceback();
  }

  /** Returns the group's name. See {@link Site#key}. */
  public String key() {
    return site.key();
  }

  /** Returns CPython's text, such as {@code a/B.java:7: size=96 B, count=2, average=48 B}. */
  @Override
  public String toString() {
    return site
        + (": size=" + Sizes.format(size))
        + (", count=" + count)
        + (count == 0 ? "" : ", average=" + Sizes.average(size, count));
  }
}
