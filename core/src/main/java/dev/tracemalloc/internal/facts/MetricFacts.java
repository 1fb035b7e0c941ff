package dev.tracemalloc.internal.facts;

import java.util.Map;

/** Facts about the program's own metrics. */
public final class MetricFacts {
  /** The value of {@link #unitOf} for a size. */
  public static final String BYTES = "bytes";

  private static final String UNIT = "metric_unit.";

  private MetricFacts() {}

  /** Returns the name of the fact that holds a metric's unit. A plain number has none. */
  public static String unitOf(String metric) {
    return UNIT.concat(metric.replace("%", "%25").replace("=", "%3D"));
  }

  /** Returns whether a snapshot with these facts has the metric as a number of bytes. */
  public static boolean isSize(String metric, Map<String, String> facts) {
    return BYTES.equals(facts.get(unitOf(metric)));
  }
}
