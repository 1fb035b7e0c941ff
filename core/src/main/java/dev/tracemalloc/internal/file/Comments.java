package dev.tracemalloc.internal.file;

import dev.tracemalloc.Holder;
import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Snapshot;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A snapshot's facts as a profile's comments. pprof shows those that do not start with '#'. */
final class Comments {
  static final String WARNING = "Warning: ";
  private static final String METRIC = "#metric=";
  private static final String FACT = "#fact=";
  private static final String HOLDER = "#holder=";

  private Comments() {}

  // This runs when the heap is nearly full, where the first use of '+' would build method handles.
  static List<String> of(Snapshot snapshot) {
    List<String> comments = new ArrayList<>();
    add(comments, "#frames=", snapshot.tracebackLimit());
    Instant time = snapshot.timestamp();
    add(comments, "#seconds=", time.getEpochSecond());
    add(comments, "#nanos=", time.getNano());
    add(comments, "#pid=", snapshot.pid());
    add(comments, "#host=", snapshot.host());
    add(comments, "#jvm=", snapshot.jvm());
    add(comments, "#command=", snapshot.command());
    add(comments, "#rss=", snapshot.processMemory().rss());
    add(comments, "#vms=", snapshot.processMemory().vms());
    add(comments, "#heap_used=", snapshot.processMemory().heapUsed());
    add(comments, "#collected=", snapshot.collected() ? 1 : 0);
    add(comments, "#peak=", snapshot.peak());
    add(comments, "#tracer_memory=", snapshot.tracerMemory());
    for (Map.Entry<String, Long> metric : snapshot.metrics().entrySet()) {
      add(comments, METRIC.concat(metric.getKey()).concat("="), metric.getValue());
    }
    for (Map.Entry<String, String> fact : snapshot.facts().entrySet()) {
      add(comments, FACT.concat(fact.getKey()).concat("="), fact.getValue());
    }
    for (Holder holder : snapshot.holders()) {
      add(comments, HOLDER, HolderText.format(holder));
    }
    if (!snapshot.isExact()) {
      comments.add("Sampled: sizes and counts are estimates");
    }
    for (String warning : snapshot.warnings()) {
      add(comments, WARNING, warning);
    }
    add(comments, "#rows=", snapshot.rows().size());
    return comments;
  }

  private static void add(List<String> comments, String prefix, Object value) {
    comments.add(prefix.concat(value.toString()));
  }

  /** Gives the facts to a builder, and checks that the file was whole. */
  static void apply(List<String> comments, long rows, Snapshot.Builder snapshot)
      throws FormatException {
    Map<String, String> facts = new HashMap<>();
    List<Holder> holders = new ArrayList<>();
    try {
      for (String comment : comments) {
        int first = comment.indexOf('=');
        int last = comment.lastIndexOf('=');
        if (comment.startsWith(WARNING)) {
          snapshot.warning(comment.substring(WARNING.length()));
        } else if (comment.startsWith(METRIC) && last > first) {
          long value = Long.parseLong(comment.substring(last + 1));
          snapshot.metric(comment.substring(first + 1, last), value);
        } else if (comment.startsWith(FACT) && last > first) {
          int second = comment.indexOf('=', first + 1);
          snapshot.fact(comment.substring(first + 1, second), comment.substring(second + 1));
        } else if (comment.startsWith(HOLDER)) {
          holders.add(HolderText.parse(comment.substring(HOLDER.length())));
        } else if (comment.startsWith("#") && first > 0) {
          facts.put(comment.substring(1, first), comment.substring(first + 1));
        }
      }
      if (!facts.containsKey("rows")) {
        throw FormatException.endsEarly();
      } else if (number(facts, "rows") != rows) {
        throw FormatException.corrupt("it has " + rows + " rows of " + number(facts, "rows"));
      }
      snapshot
          .tracebackLimit(Math.toIntExact(number(facts, "frames")))
          .timestamp(Instant.ofEpochSecond(number(facts, "seconds"), number(facts, "nanos")))
          .holders(holders)
          .pid(number(facts, "pid"))
          .host(facts.getOrDefault("host", ""))
          .jvm(facts.getOrDefault("jvm", ""))
          .command(facts.getOrDefault("command", ""))
          .processMemory(
              new ProcessMemory(
                  number(facts, "rss"), number(facts, "vms"), number(facts, "heap_used")))
          .collected(number(facts, "collected") != 0)
          .peak(number(facts, "peak"))
          .tracerMemory(number(facts, "tracer_memory"));
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw FormatException.corrupt("a number in its comments is missing or out of range");
    }
  }

  private static long number(Map<String, String> facts, String name) {
    return Long.parseLong(facts.getOrDefault(name, ""));
  }
}
