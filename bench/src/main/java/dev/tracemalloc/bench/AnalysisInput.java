package dev.tracemalloc.bench;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes a snapshot for {@link AnalysisBench}, with seeded random tracebacks of 25 frames. */
public final class AnalysisInput {
  static final int OBJECTS_PER_TRACEBACK = 50;
  static final Frame LEAK = new Frame("com/acme/Leak.java", 7, "com.acme.Leak", "keep");

  private static final int DEPTH = 25;
  private static final int TRACEBACKS_PER_LINE = 10;

  private AnalysisInput() {}

  /**
   * Takes the file, the number of tracebacks, and how many sizes each one's objects come in. A
   * fourth argument makes it that minute of a series in which {@link #LEAK} grows.
   */
  public static void main(String[] args) throws IOException {
    int tracebacks = Integer.parseInt(args[1]);
    int sizes = Integer.parseInt(args[2]);
    long count = OBJECTS_PER_TRACEBACK / sizes;
    Random random = new Random(1);
    List<Frame> lines = lines(tracebacks / TRACEBACKS_PER_LINE);
    Snapshot.Builder snapshot = Snapshot.builder().tracebackLimit(DEPTH);
    for (int i = 0; i < tracebacks; i++) {
      Traceback traceback =
          Traceback.of(random.ints(DEPTH, 0, lines.size()).mapToObj(lines::get).toList(), DEPTH);
      long each = 16;
      for (int j = 0; j < sizes; j++) {
        each += 8L * (1 + random.nextInt(8));
        long size = each * count;
        snapshot.add(
            new TraceGroup(0, "byte[]", traceback, "", false, each, count, size, count, size));
      }
    }
    if (args.length > 3) {
      addLeak(snapshot, Long.parseLong(args[3]));
    }
    snapshot.build().dump(Path.of(args[0]));
  }

  private static void addLeak(Snapshot.Builder snapshot, long minute) {
    long count = 1000 * minute;
    Traceback traceback = Traceback.of(List.of(LEAK), 1);
    snapshot.timestamp(Instant.parse("2026-01-01T00:00:00Z").plusSeconds(60 * minute));
    snapshot.add(
        new TraceGroup(
            0, "byte[]", traceback, "", false, 1024, count, 1024 * count, count, 1024 * count));
  }

  private static List<Frame> lines(int count) {
    List<Frame> lines = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String type = "com.acme.module" + i / 500 + ".Service" + i / 20;
      lines.add(new Frame(type.replace('.', '/') + ".java", 1 + i % 20, type, "step" + i % 20 / 4));
    }
    return lines;
  }
}
