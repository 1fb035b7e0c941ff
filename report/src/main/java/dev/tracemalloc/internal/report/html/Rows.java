package dev.tracemalloc.internal.report.html;

import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.text.Ages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that all of a page's snapshots share. A snapshot keeps only the rows that changed since
 * the one before it. Only those that the page opens on keep their ages: as ages change all the
 * time, every row would otherwise be written once for each snapshot.
 */
final class Rows {
  /** The names that the script has for a row's numbers. */
  private static final List<String> COLUMNS =
      List.of("size", "count", "allocatedSize", "allocatedCount", "open");

  private static final int WIDTH = COLUMNS.size();
  private static final long NO_AGE = Ages.bandStart(TraceRow.UNKNOWN_AGE);

  /** The age is the second at which its band starts. */
  private record Row(int origin, String holder, long age) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves this class.
  private record Amounts(Row row, long[] values) {}

  private final Origins origins;
  private final Numbering<Row> rows = new Numbering<>();
  private final List<Map<String, long[]>> changes = new ArrayList<>();
  private long[] previous = new long[0];
  private @Nullable List<Amounts> latest;

  Rows(Origins origins) {
    this.origins = origins;
  }

  /** Takes in the next snapshot's rows. The page opens on the one before an exit. */
  void add(List<TraceRow> traces, boolean atExit) {
    settle(atExit);
    int[] indexes = origins.of(traces);
    List<Amounts> all = new ArrayList<>(indexes.length);
    for (int i = 0; i < indexes.length; i++) {
      TraceRow trace = traces.get(i);
      Row row = new Row(indexes[i], trace.holder(), Ages.bandStart(trace.ageMillis()));
      all.add(new Amounts(row, valuesOf(trace)));
    }
    latest = all;
  }

  private static long[] valuesOf(TraceRow row) {
    TraceGroup group = row.group();
    if (row.kind() != TraceRow.Kind.MEMORY) {
      return new long[] {group.size(), group.count(), 0, 0, 0};
    }
    return group.resource()
        ? new long[] {0, 0, 0, 0, group.count()}
        : new long[] {
          group.size(), group.count(), group.allocatedSize(), group.allocatedCount(), 0
        };
  }

  /** Turns the latest snapshot into changes, now that it is known whether it keeps its ages. */
  private void settle(boolean keepAges) {
    List<Amounts> all = latest;
    if (all == null) {
      return;
    }
    int[] numbers =
        all.stream()
            .map(Amounts::row)
            .mapToInt(row -> rows.of(keepAges ? row : new Row(row.origin(), row.holder(), NO_AGE)))
            .toArray();
    long[] after = new long[rows.values().size() * WIDTH];
    for (int i = 0; i < numbers.length; i++) {
      for (int column = 0; column < WIDTH; column++) {
        after[numbers[i] * WIDTH + column] += all.get(i).values()[column];
      }
    }
    changes.add(difference(Arrays.copyOf(previous, after.length), after));
    previous = after;
    latest = null;
  }

  /** Returns the rows that changed, as "row", and each column's change. */
  private static Map<String, long[]> difference(long[] before, long[] after) {
    int[] changed =
        IntStream.range(0, after.length / WIDTH).filter(r -> differs(before, after, r)).toArray();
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

  private static boolean differs(long[] before, long[] after, int row) {
    int from = row * WIDTH;
    return !Arrays.equals(before, from, from + WIDTH, after, from, from + WIDTH);
  }

  void writeTo(PageJson json) throws IOException {
    settle(true);
    List<Row> all = rows.values();
    List<Long> ages = all.stream().map(Row::age).distinct().sorted().toList();
    json.array("ages", ages.stream().map(start -> Ages.band(1000 * start)).toList());
    json.out.name("rows").beginObject();
    json.numbers("origin", all, Row::origin);
    json.texts("holder", all, Row::holder);
    json.numbers("age", all, row -> ages.indexOf(row.age()));
    json.out.endObject();

    json.out.name("changes").beginArray();
    for (Map<String, long[]> columns : changes) {
      json.out.beginObject();
      for (Map.Entry<String, long[]> column : columns.entrySet()) {
        json.array(column.getKey(), column.getValue());
      }
      json.out.endObject();
    }
    json.out.endArray();
  }
}
