package dev.tracemalloc.it.outside;

import dev.tracemalloc.Filter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.it.support.Reports;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** Counts by the lines of a program: those that a snapshot has, and those that comments expect. */
final class Lines {
  private Lines() {}

  static Map<Integer, Long> expected(Class<?> program, String... tags) throws IOException {
    Map<Integer, Long> counts = new TreeMap<>();
    for (String tag : tags) {
      Reports.comments(program, tag).forEach((line, text) -> counts.put(line, Long.valueOf(text)));
    }
    return counts;
  }

  static Map<Integer, Long> counted(Class<?> program, Snapshot snapshot) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (TraceGroup group : snapshot.groups()) {
      Frame frame = group.traceback().mostRecent();
      if (group.isLive() && frame.filename().equals(Reports.filenameOf(program))) {
        counts.merge(frame.lineno(), group.count(), Long::sum);
      }
    }
    return counts;
  }

  /** The rows of the first line with this comment. */
  static Snapshot at(Class<?> program, String comment, Snapshot snapshot) throws IOException {
    int line = Reports.comments(program, comment).keySet().iterator().next();
    return snapshot.filterTraces(Filter.include(Reports.filenameOf(program)).lineno(line));
  }
}
