package dev.tracemalloc.internal.report;

import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.MetricFacts;
import dev.tracemalloc.internal.text.Sizes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot's facts in words, each with its change since an older snapshot if there is one. What
 * is unknown is "".
 */
public record Facts(Snapshot now, @Nullable Snapshot old) {
  public String time() {
    Instant time = now.timestamp();
    if (time.equals(Instant.EPOCH)) {
      return "";
    }
    String text =
        time.truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", " UTC");
    if (old == null || old.timestamp().equals(Instant.EPOCH)) {
      return text;
    }
    Duration gap = Duration.between(old.timestamp(), time);
    return text + " (" + duration(gap.abs()) + (gap.isNegative() ? " earlier)" : " later)");
  }

  public String process() {
    return join(" on ", now.pid() < 0 ? "" : "pid " + now.pid(), now.host());
  }

  public String processMemory() {
    ProcessMemory memory = now.processMemory();
    ProcessMemory before = old == null ? ProcessMemory.UNKNOWN : old.processMemory();
    return join(
        ", ",
        size("heap ", memory.heapUsed(), before.heapUsed()),
        size("resident ", memory.rss(), before.rss()),
        size("virtual ", memory.vms(), before.vms()));
  }

  public List<String> metrics() {
    List<String> metrics = new ArrayList<>();
    now.metrics().forEach((name, value) -> metrics.add(name + " = " + metric(name, value)));
    return metrics;
  }

  private String metric(String name, long value) {
    Long before = old == null ? null : old.metrics().get(name);
    return value >= 0 && MetricFacts.isSize(name, now.facts())
        ? size("", value, before == null ? -1 : before)
        : value + change(name, value);
  }

  private String change(String metric, long value) {
    Long before = old == null ? null : old.metrics().get(metric);
    if (before == null) {
      return "";
    }
    // A metric may be any long, so its change may not fit in one.
    BigInteger change = BigInteger.valueOf(value).subtract(BigInteger.valueOf(before));
    return (change.signum() < 0 ? " (" : " (+") + change + ")";
  }

  /** Returns a size and its change. A negative size is unknown. */
  static String size(String prefix, long bytes, long before) {
    return bytes < 0
        ? ""
        : prefix
            + Sizes.format(bytes)
            + (before < 0 ? "" : " (" + Sizes.signed(bytes - before) + ")");
  }

  /** Returns such as {@code 12.5%}, or "" of nothing. */
  public static String share(long part, long whole) {
    return whole == 0
        ? ""
        : BigDecimal.valueOf(part)
                .movePointRight(2)
                .divide(BigDecimal.valueOf(whole), 1, RoundingMode.HALF_EVEN)
            + "%";
  }

  /** Returns such as {@code 250 ms}, {@code 12.5 s}, {@code 3 min 20 s} or {@code 26 h 5 min}. */
  public static String duration(Duration time) {
    if (time.toSeconds() < 1) {
      return time.toMillis() + " ms";
    } else if (time.toMinutes() < 1) {
      return time.toSeconds() + "." + time.toMillisPart() / 100 + " s";
    }
    return time.toHours() < 1
        ? time.toMinutes() + " min " + time.toSecondsPart() + " s"
        : time.toHours() + " h " + time.toMinutesPart() + " min";
  }

  static String join(String separator, String... parts) {
    return String.join(separator, List.of(parts).stream().filter(part -> !part.isEmpty()).toList());
  }
}
