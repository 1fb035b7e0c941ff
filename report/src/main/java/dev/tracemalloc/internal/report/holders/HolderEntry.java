package dev.tracemalloc.internal.report.holders;

import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A holder, and what a snapshot's rows say of its objects.
 *
 * @param sites the lines that allocated them, largest first; none where they were not traced
 * @param types their types, largest first
 */
public record HolderEntry(Holder holder, List<Line> sites, List<Statistic> types) {
  /**
   * A line that allocated.
   *
   * @param caller the line of own code behind most of it, if that is another
   */
  public record Line(Frame frame, long size, long count, @Nullable Frame caller) {}

  static HolderEntry of(Holder holder, List<TraceRow> rows) {
    Snapshot.Builder held = Snapshot.builder();
    Map<String, List<TraceGroup>> byLine = new HashMap<>();
    for (TraceRow row : rows) {
      held.addRow(row);
      Traceback traceback = row.group().traceback();
      if (!traceback.equals(Traceback.UNKNOWN)) {
        byLine
            .computeIfAbsent(traceback.mostRecent().toString(), key -> new ArrayList<>())
            .add(row.group());
      }
    }
    List<Line> sites =
        byLine.values().stream()
            .map(HolderEntry::line)
            .sorted(Comparator.comparingLong(Line::size).reversed().thenComparing(Line::frame))
            .toList();
    return new HolderEntry(holder, sites, held.build().statistics(GroupBy.TYPE));
  }

  private static Line line(List<TraceGroup> groups) {
    Frame frame = groups.get(0).traceback().mostRecent();
    Map<Frame, Long> callers = new TreeMap<>();
    long size = 0;
    long count = 0;
    for (TraceGroup group : groups) {
      size += group.size();
      count += group.count();
      callers.merge(group.traceback().ownFrame().orElse(frame), group.size(), Long::sum);
    }
    Frame caller = Collections.max(callers.entrySet(), Map.Entry.comparingByValue()).getKey();
    return new Line(frame, size, count, caller.toString().equals(frame.toString()) ? null : caller);
  }
}
