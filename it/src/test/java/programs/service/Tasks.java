package programs.service;

import dev.tracemalloc.DisplayTop;
import dev.tracemalloc.Filter;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Scope;
import dev.tracemalloc.TakeSnapshot;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Uses labels, metrics and the periodic classes, and returns with its timers still running. */
public final class Tasks {
  private static final List<byte[]> KEPT = new ArrayList<>(1000);

  private Tasks() {}

  public static void main(String[] args) throws IOException {
    Tracemalloc.start();
    Tracemalloc.addMetric("broken", () -> Long.parseLong("none"));
    Tracemalloc.addMetric("kept", KEPT::size);
    TakeSnapshot files = new TakeSnapshot("step-$counter.pb.gz");
    DisplayTop previous = top("previous.txt");
    DisplayTop first =
        top("first.txt")
            .compareWithFirst(true)
            .hideAverage(true)
            .groupBy(GroupBy.LINENO)
            .filenameParts(1)
            .color(true);
    for (int step = 0; step < 3; step++) {
      keep("tenant-a", 3);
      keep("tenant-b", 1);
      files.take();
      previous.display();
      first.display();
    }

    Writer closed = Writer.nullWriter();
    closed.close();
    new DisplayTop().output(closed).start(Duration.ofMillis(10));
    new TakeSnapshot("timed-%n.pb.gz").start(Duration.ofMillis(50));
    while (System.in.read() >= 0) {
      // The test waits for the timers.
    }
  }

  private static DisplayTop top(String file) throws IOException {
    return new DisplayTop()
        .filters(Filter.include("*/Tasks.java"))
        .number(1)
        .output(Files.newBufferedWriter(Path.of(file)));
  }

  private static void keep(String tenant, int arrays) {
    try (Scope unused = Tracemalloc.label(tenant)) {
      for (int i = 0; i < arrays; i++) {
        KEPT.add(new byte[(1 << 18) - 16]);
      }
    }
  }
}
