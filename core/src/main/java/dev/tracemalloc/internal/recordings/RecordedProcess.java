package dev.tracemalloc.internal.recordings;

import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.RunFacts;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import jdk.jfr.consumer.RecordedEvent;

/** What a recording tells of the process. */
final class RecordedProcess {
  private final Snapshot.Builder snapshot;
  private final NavigableMap<Instant, Long> heapAfterCollection = new TreeMap<>();
  private final NavigableMap<Instant, Long> resident = new TreeMap<>();

  RecordedProcess(Snapshot.Builder snapshot) {
    this.snapshot = snapshot;
  }

  /** Takes any event, and passes over those that say nothing of the process. */
  void add(String kind, RecordedEvent event) {
    switch (kind) {
      case "jdk.JVMInformation" -> identify(event);
      case "jdk.GCHeapConfiguration" -> snapshot.fact(RunFacts.HEAP_MAX, event.getLong("maxSize"));
      case "jdk.ResidentSetSize" -> keepEnds(resident, event, "size");
      case "jdk.GCHeapSummary" -> {
        if ("After GC".equals(event.getString("when"))) {
          keepEnds(heapAfterCollection, event, "heapUsed");
        }
      }
      default -> {}
    }
  }

  long heapGrowth() {
    Map.Entry<Instant, Long> first = heapAfterCollection.firstEntry();
    return first == null ? 0 : last(heapAfterCollection) - first.getValue();
  }

  void finish() {
    snapshot.processMemory(new ProcessMemory(last(resident), -1, last(heapAfterCollection)));
  }

  private void identify(RecordedEvent event) {
    snapshot
        .pid(event.hasField("pid") ? event.getLong("pid") : -1)
        .jvm((text(event, "jvmName") + " " + version(text(event, "jvmVersion"))).strip())
        // The program's arguments may hold secrets, and a snapshot gets passed around.
        .command(text(event, "javaArguments").split(" ", 2)[0])
        .fact(RunFacts.PROCESS_START, event.getInstant("jvmStartTime").toEpochMilli());
  }

  // The JDK gives a whole sentence, with the version in brackets.
  private static String version(String text) {
    return text.replaceFirst("(?s)^[^(]*\\(([^)]*)\\).*", "$1");
  }

  private static String text(RecordedEvent event, String field) {
    return Objects.requireNonNullElse(event.getString(field), "");
  }

  private static void keepEnds(
      NavigableMap<Instant, Long> values, RecordedEvent event, String field) {
    values.put(event.getStartTime(), event.getLong(field));
    values.subMap(values.firstKey(), false, values.lastKey(), false).clear();
  }

  private static long last(NavigableMap<Instant, Long> values) {
    Map.Entry<Instant, Long> last = values.lastEntry();
    return last == null ? -1 : last.getValue();
  }
}
