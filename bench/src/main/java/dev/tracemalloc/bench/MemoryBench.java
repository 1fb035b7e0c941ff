package dev.tracemalloc.bench;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import dev.tracemalloc.bench.workload.Workload;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The tracer's memory, by the heap's own account, and the cost of a snapshot. */
public final class MemoryBench {
  private static final List<String> FLAGS = List.of("-Xmx4g", "-javaagent:target/tracemalloc.jar");

  private MemoryBench() {}

  static void scaling() throws IOException, InterruptedException {
    System.out.println(
        "| live objects | bytes an object, by the heap | by getTracemallocMemory | snapshot, ns an object"
            + " | bytes that a snapshot allocates |\n|---|---|---|---|---|");
    for (int millions : new int[] {1, 3, 10}) {
      System.out.print(
          Forks.run(FLAGS, MemoryBench.class, "scaling", Integer.toString(millions * 1_000_000)));
    }
  }

  static void churn(String minutes) throws IOException, InterruptedException {
    Forks.command(FLAGS, MemoryBench.class, "churn", minutes).inheritIO().start().waitFor();
  }

  /** The forked side. */
  public static void main(String[] args) throws Exception {
    if (args[0].equals("scaling")) {
      measure(Integer.parseInt(args[1]));
    } else {
      endure(Double.parseDouble(args[1]));
    }
  }

  private static void measure(int count) {
    Object[] kept = new Object[count];
    Tracemalloc.start(25);
    var unused = Tracemalloc.takeSnapshot();
    System.gc();
    long before = Tracemalloc.getProcessMemory().heapUsed();
    long claimedBefore = Tracemalloc.getTracemallocMemory();
    for (int i = 0; i < count; i++) {
      kept[i] = i % 2 == 0 ? new Object() : new byte[i % 40];
    }
    long traced = Tracemalloc.collect().current();
    System.gc();
    long overhead = Tracemalloc.getProcessMemory().heapUsed() - before - traced;
    long claimed = Tracemalloc.getTracemallocMemory() - claimedBefore;
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = threads.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    Snapshot snapshot = Tracemalloc.takeSnapshot();
    long nanos = System.nanoTime() - start;
    allocated = threads.getCurrentThreadAllocatedBytes() - allocated;
    if (!snapshot.isExact()
        || snapshot.totalCount() < Arrays.stream(kept).filter(Objects::nonNull).count()) {
      throw new IllegalStateException("the snapshot lacks objects");
    }
    System.out.printf(
        Locale.ROOT,
        "| %,d | %.1f | %.1f | %d | %,d |%n",
        count,
        (double) overhead / count,
        (double) claimed / count,
        nanos / count,
        allocated);
  }

  private static void endure(double minutes) throws Exception {
    Workload workload = Workload.named("requests");
    Tracemalloc.start(25);
    System.out.println("| minute | iterations | tracer's bytes | heap in use |\n|---|---|---|---|");
    long start = System.nanoTime();
    int iterations = 0;
    for (int step = 1; step <= 10; step++) {
      for (; (double) (System.nanoTime() - start) < step * minutes * 6e9; iterations++) {
        workload.iterate();
      }
      var unused = Tracemalloc.collect();
      System.gc();
      System.out.printf(
          Locale.ROOT,
          "| %.1f | %d | %,d | %,d |%n",
          step * minutes / 10,
          iterations,
          Tracemalloc.getTracemallocMemory(),
          Tracemalloc.getProcessMemory().heapUsed());
    }
    System.exit(0);
  }
}
