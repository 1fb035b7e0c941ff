package dev.tracemalloc.internal.report.html;

import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Site;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that all of a page's snapshots share. Tracebacks form a tree, so that each costs only
 * its last few frames, and a snapshot keeps only the rows that changed since the one before it.
 */
final class Rows {
  /** The names that the script has for a row's numbers. */
  private static final List<String> COLUMNS =
      List.of("size", "count", "allocatedSize", "allocatedCount", "open");

  private static final int WIDTH = COLUMNS.size();

  /** A frame under its caller's stack, which is -1 for the oldest. */
  record Stack(int parent, int frame) {
    // Both numbers are small and dense, so a record's own hash would collide all the time.
    @Override
    public int hashCode() {
      return parent * 0x9E3779B9 + frame;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Stack stack && parent == stack.parent && frame == stack.frame;
    }
  }

  /** The method, package and label are the keys that the other reports print. */
  record Row(
      int stack,
      boolean cut,
      int domain,
      String method,
      String packageName,
      String type,
      String label) {}

  final Numbering<Frame> frames = new Numbering<>();
  final Numbering<Stack> stacks = new Numbering<>();
  final Numbering<Row> rows = new Numbering<>();
  private long[] previous = new long[0];

  /**
   * Takes in the next snapshot. Returns the rows that changed, as "row", and each column's change.
   */
  Map<String, long[]> add(Snapshot snapshot) {
    List<TraceGroup> groups = snapshot.groups();
    int[] numbers = groups.stream().mapToInt(this::rowOf).toArray();
    int rowCount = rows.values().size();
    long[] before = Arrays.copyOf(previous, rowCount * WIDTH);
    long[] after = new long[before.length];
    for (int i = 0; i < numbers.length; i++) {
      long[] values = valuesOf(groups.get(i));
      for (int column = 0; column < WIDTH; column++) {
        after[numbers[i] * WIDTH + column] += values[column];
      }
    }
    previous = after;

    int[] changed = IntStream.range(0, rowCount).filter(r -> differs(before, after, r)).toArray();
    Map<String, long[]> columns = new LinkedHashMap<>();
    columns.put("row", Arrays.stream(changed).asLongStream().toArray());
    for (int column = 0; column < WIDTH; column++) {
      long[] changes = new long[changed.length];
      for (int i = 0; i < changed.length; i++) {
        int cell = changed[i] * WIDTH + column;
        changes[i] = after[cell] - before[cell];
      }
      columns.put(COLUMNS.get(column), changes);
    }
    return columns;
  }

  private static long[] valuesOf(TraceGroup group) {
    return group.resource()
        ? new long[] {0, 0, 0, 0, group.count()}
        : new long[] {
          group.size(), group.count(), group.allocatedSize(), group.allocatedCount(), 0
        };
  }

  private static boolean differs(long[] before, long[] after, int row) {
    int from = row * WIDTH;
    return !Arrays.equals(before, from, from + WIDTH, after, from, from + WIDTH);
  }

  private int rowOf(TraceGroup group) {
    Traceback traceback = group.traceback();
    int stack = -1;
    for (Frame frame : traceback) {
      stack = stacks.of(new Stack(stack, frames.of(frame)));
    }
    return rows.of(
        new Row(
            stack,
            traceback.totalNframe() > traceback.size(),
            group.domain(),
            Site.of(group, GroupBy.METHOD).key(),
            Site.of(group, GroupBy.PACKAGE).key(),
            group.type(),
            Site.of(group, GroupBy.LABEL).key()));
  }
}
