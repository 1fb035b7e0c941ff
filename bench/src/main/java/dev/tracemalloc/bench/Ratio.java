package dev.tracemalloc.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A ratio that several pairs of JVMs have measured. */
final class Ratio {
  private final List<Double> logs = new ArrayList<>();

  void add(double ratio) {
    logs.add(Math.log(ratio));
  }

  /** The geometric mean of independent ratios, with its standard error. */
  static String meanOf(List<Ratio> ratios) {
    double mean = Math.exp(ratios.stream().mapToDouble(Ratio::meanLog).average().orElseThrow());
    double error = Math.sqrt(ratios.stream().mapToDouble(Ratio::variance).sum()) / ratios.size();
    return Double.isNaN(error)
        ? String.format(Locale.ROOT, "%.2f", mean)
        : String.format(Locale.ROOT, "%.2f ± %.2f", mean, mean * error);
  }

  @Override
  public String toString() {
    return meanOf(List.of(this));
  }

  private double meanLog() {
    return logs.stream().mapToDouble(log -> log).average().orElseThrow();
  }

  /** Of the mean; not a number after one round. */
  private double variance() {
    double mean = meanLog();
    double squares = logs.stream().mapToDouble(log -> (log - mean) * (log - mean)).sum();
    return squares / (logs.size() - 1) / logs.size();
  }
}
