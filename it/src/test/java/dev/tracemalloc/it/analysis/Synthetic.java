package dev.tracemalloc.it.analysis;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.util.ArrayList;
import java.util.List;

/** Snapshots of any size, whose totals follow from arithmetic. */
final class Synthetic {
  static final int OBJECT_SIZE = 24;

  private static final int LINES = 1000;
  private static final List<Frame> FRAMES = frames();

  private Synthetic() {}

  /** A snapshot of up to a million distinct tracebacks, each with that many objects. */
  static Snapshot.Builder of(int tracebacks, int depth, int objectsEach) {
    Snapshot.Builder snapshot = Snapshot.builder().tracebackLimit(depth);
    for (int i = 0; i < tracebacks; i++) {
      snapshot.add(row(i, depth, objectsEach));
    }
    return snapshot;
  }

  /** A row whose two most recent frames spell out its number. */
  static TraceGroup row(int number, int depth, long count) {
    List<Frame> stack = new ArrayList<>(FRAMES.subList(0, depth - 2));
    stack.add(FRAMES.get(number / LINES));
    stack.add(FRAMES.get(number % LINES));
    long size = count * OBJECT_SIZE;
    return new TraceGroup(
        0,
        "app.Node",
        Traceback.of(stack, depth),
        "",
        false,
        OBJECT_SIZE,
        count,
        size,
        count,
        size);
  }

  private static List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < LINES; i++) {
      frames.add(new Frame("app/Café" + i / 10 + ".java", i + 1, "app.Café" + i / 10, "run"));
    }
    return frames;
  }
}
