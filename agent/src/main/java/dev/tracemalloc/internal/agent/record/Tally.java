package dev.tracemalloc.internal.agent.record;

import java.util.Arrays;

/** Counts and bytes for each cell. Counts are fractions where they are estimates. */
public final class Tally {
  private double[] sums = new double[0];

  public double count(int cell) {
    return 2 * cell < sums.length ? sums[2 * cell] : 0;
  }

  public double bytes(int cell) {
    return 2 * cell < sums.length ? sums[2 * cell + 1] : 0;
  }

  /** One more than the highest cell that may have something. */
  public int cells() {
    return sums.length / 2;
  }

  /** Makes room, so that {@link #add} cannot fail half way through a sweep. */
  void reserve(int cells) {
    if (2 * cells > sums.length) {
      sums = Arrays.copyOf(sums, 2 * (cells + cells / 4));
    }
  }

  void add(int cell, double count, long bytes) {
    sums[2 * cell] += count;
    sums[2 * cell + 1] += (double) bytes;
  }

  /** Adds all that one cell has to another, for which there must be room. */
  void move(int from, int to) {
    sums[2 * to] += sums[2 * from];
    sums[2 * to + 1] += sums[2 * from + 1];
    sums[2 * from] = 0;
    sums[2 * from + 1] = 0;
  }

  Tally copy() {
    Tally copy = new Tally();
    copy.sums = sums.clone();
    return copy;
  }

  long footprint() {
    return 8L * sums.length;
  }
}
