package dev.tracemalloc.internal.file;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds the values of a pickled snapshot. A tuple becomes a frame, a traceback or a trace as soon
 * as it is made, and equal ones are shared. So nothing nests, and a trace costs only its memo slot.
 */
final class PickleValues {
  /** Stands for any value that a snapshot has no use for. */
  static final Object OTHER = new Object();

  private static final long MAX_DOMAIN = 0xFFFFFFFFL;
  // Past this many distinct traces, finding an equal one costs more memory than it saves.
  private static final int MAX_SHARED_TRACES = 1 << 19;

  enum Kind {
    SNAPSHOT,
    TRACES
  }

  static final class Attributes {
    final Map<String, Object> byName = new HashMap<>();
  }

  static final class Instance {
    private final Kind kind;
    Attributes attributes = new Attributes();

    private Instance(Kind kind) {
      this.kind = kind;
    }
  }

  /** A list or a tuple of traces, as the count and the bytes of each row. */
  static final class Traces {
    private final Map<Row, long[]> sums = new LinkedHashMap<>();
    private boolean holdsOtherValues;
  }

  /** One of each traceback exists, so its number stands for it at no cost per frame. */
  private record Stack(int number, Traceback traceback) {}

  private record Row(int domain, long size, int stack, int totalNframe) implements Comparable<Row> {
    @Override
    public int compareTo(Row other) {
      int order = Long.compare(size, other.size);
      order = order != 0 ? order : Integer.compare(stack, other.stack);
      order = order != 0 ? order : Integer.compare(domain, other.domain);
      return order != 0 ? order : Integer.compare(totalNframe, other.totalNframe);
    }
  }

  /** A trace, and the row that it is added to. */
  private record Trace(Row row, long size) {}

  private final RowDetail detail;
  private final ReadBudget budget;
  private final Map<Frame, Frame> frames = new HashMap<>();
  private final Map<Traceback, Stack> stacks = new HashMap<>();
  private final List<Traceback> tracebacks = new ArrayList<>();
  private final Map<Row, Row> rows = new HashMap<>();
  private final Map<Row, Trace> traces = new HashMap<>();
  private @Nullable String firstOtherClass;

  PickleValues(RowDetail detail, ReadBudget budget) {
    this.detail = detail;
    this.budget = budget;
  }

  static FormatException notASnapshot() {
    return new FormatException("this is a pickle of something other than a tracemalloc snapshot");
  }

  Object kind(String module, String name) throws FormatException {
    if (module.equals("tracemalloc") && name.equals("Snapshot")) {
      return Kind.SNAPSHOT;
    } else if (module.equals("tracemalloc") && name.equals("_Traces")) {
      return Kind.TRACES;
    }
    budget.spend(16);
    if (firstOtherClass == null) {
      firstOtherClass = FileKinds.brief(module + "." + name);
    }
    return OTHER;
  }

  Instance instance(Kind kind) throws FormatException {
    budget.spend(128);
    return new Instance(kind);
  }

  Attributes dict() throws FormatException {
    budget.spend(160);
    return new Attributes();
  }

  Traces list() throws FormatException {
    budget.spend(160);
    return new Traces();
  }

  void append(Traces list, List<Object> items) throws FormatException {
    for (Object item : items) {
      if (item instanceof Trace trace) {
        long[] sum = list.sums.computeIfAbsent(trace.row(), unused -> new long[2]);
        budget.spend(sum[0]++ == 0 ? 88 : 0);
        sum[1] = Math.addExact(sum[1], trace.size());
      } else {
        list.holdsOtherValues = true;
      }
    }
  }

  Object tuple(List<Object> items) throws FormatException {
    int size = items.size();
    if (size == 2 && items.get(0) instanceof String file && items.get(1) instanceof Long line) {
      return line == line.intValue() ? share(frames, new Frame(file, line.intValue()), 80) : OTHER;
    } else if (size > 0 && items.get(0) instanceof Frame) {
      return stack(items);
    } else if ((size == 3 || size == 4) && items.get(2) instanceof Stack stack) {
      return trace(items, stack);
    }
    Traces list = list();
    append(list, items);
    return list;
  }

  private Object stack(List<Object> mostRecentFirst) throws FormatException {
    List<Frame> oldestFirst = new ArrayList<>(mostRecentFirst.size());
    for (int i = mostRecentFirst.size() - 1; i >= 0; i--) {
      if (!(mostRecentFirst.get(i) instanceof Frame frame)) {
        return OTHER;
      }
      oldestFirst.add(frame);
    }
    Traceback traceback = Traceback.of(oldestFirst, 0);
    Stack stack = stacks.get(traceback);
    if (stack == null) {
      budget.spend(128 + 4L * traceback.size());
      stack = new Stack(tracebacks.size(), traceback);
      stacks.put(traceback, stack);
      tracebacks.add(traceback);
    }
    return stack;
  }

  // The fourth item, the depth before the cut, came with Python 3.9 and may be None.
  private Object trace(List<Object> items, Stack stack) throws FormatException {
    if (!(items.get(0) instanceof Long domain && items.get(1) instanceof Long size)) {
      return OTHER;
    } else if (size < 0 || domain < 0 || domain > MAX_DOMAIN) {
      throw FormatException.corrupt("a trace's size or domain is out of range");
    }
    long depth = items.size() == 4 && items.get(3) instanceof Long given ? given : 0;
    int total = (int) Math.min(Math.max(depth, stack.traceback().size()), Integer.MAX_VALUE);
    return trace(new Row(domain.intValue(), size, stack.number(), total));
  }

  private Trace trace(Row exact) throws FormatException {
    Trace trace = traces.get(exact);
    if (trace == null) {
      Row row =
          detail == RowDetail.SUMS
              ? new Row(exact.domain(), 0, exact.stack(), exact.totalNframe())
              : exact;
      trace = new Trace(share(rows, row, 160), exact.size());
      budget.spend(24);
      if (traces.size() < MAX_SHARED_TRACES) {
        budget.spend(80);
        traces.put(exact, trace);
      }
    }
    return trace;
  }

  private <T> T share(Map<T, T> pool, T value, int bytes) throws FormatException {
    T known = pool.putIfAbsent(value, value);
    budget.spend(known == null ? bytes : 0);
    return known == null ? value : known;
  }

  Snapshot snapshot(Object root) throws FormatException {
    Object list = attribute(attribute(root, Kind.SNAPSHOT, "traces"), Kind.TRACES, "_traces");
    if (!(list instanceof Traces all
        && !all.holdsOtherValues
        && attribute(root, Kind.SNAPSHOT, "traceback_limit") instanceof Long limit)) {
      throw firstOtherClass == null
          ? notASnapshot()
          : new FormatException(
              "this pickle holds "
                  + firstOtherClass
                  + ", which is no part of a tracemalloc snapshot");
    }
    Snapshot.Builder snapshot = Snapshot.builder();
    Map<Row, Traceback> deeper = new HashMap<>();
    long longest = Math.max(1, limit);
    for (Map.Entry<Row, long[]> entry : all.sums.entrySet()) {
      Row row = entry.getKey();
      Traceback traceback = withDepth(row, deeper);
      long count = entry.getValue()[0];
      long size = entry.getValue()[1];
      snapshot.add(
          new TraceGroup(row.domain(), "", traceback, "", false, size / count, count, size, 0, 0));
      longest = Math.max(longest, traceback.size());
    }
    return snapshot.tracebackLimit((int) Math.min(longest, Integer.MAX_VALUE)).build();
  }

  private Traceback withDepth(Row row, Map<Row, Traceback> made) throws FormatException {
    Traceback plain = tracebacks.get(row.stack());
    Row key = new Row(0, 0, row.stack(), row.totalNframe());
    Traceback traceback = row.totalNframe() == plain.size() ? plain : made.get(key);
    if (traceback == null) {
      budget.spend(128 + 4L * plain.size());
      traceback = Traceback.of(plain, row.totalNframe());
      made.put(key, traceback);
    }
    return traceback;
  }

  private static @Nullable Object attribute(@Nullable Object owner, Kind kind, String name) {
    return owner instanceof Instance instance && instance.kind == kind
        ? instance.attributes.byName.get(name)
        : null;
  }
}
