package dev.tracemalloc.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The values of one figure over several rounds. */
final class Spread {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
    Collections.sort(values);
  }

  double median() {
    return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
  }

  /** The median, then the least and the greatest. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.2f (%.2f–%.2f)", median(), values.get(0), values.get(values.size() - 1));
  }
}
