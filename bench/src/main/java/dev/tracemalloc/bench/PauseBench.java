package dev.tracemalloc.bench;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The longest time for which a sampled snapshot stops a program, by the JVM's own log. */
public final class PauseBench {
  private static final Pattern PAUSE = Pattern.compile("Safepoint .* Total: (\\d+) ns");
  private static final Pattern TOOK = Pattern.compile("took (\\d+) ms");
  private static final String BEGIN = "snapshot begins";
  private static final int CHAINS = 1 << 16;

  private static final Node[] HEADS = new Node[CHAINS];
  static volatile byte @Nullable [] sink;

  private PauseBench() {}

  private record Node(@Nullable Node next, long value) {}

  /** Keeps millions of objects, and takes snapshots while a thread makes garbage. */
  public static void main(String[] args) {
    for (int i = 0; i < Integer.parseInt(args[0]) * 1_000_000; i++) {
      HEADS[i % CHAINS] = new Node(HEADS[i % CHAINS], i);
    }
    // A service's objects have long been old.
    System.gc();
    Thread load = new Thread(PauseBench::makeGarbage);
    load.setDaemon(true);
    load.start();
    for (int round = 0; round < Integer.parseInt(args[1]); round++) {
      System.out.println(BEGIN);
      long start = System.nanoTime();
      Snapshot snapshot = Tracemalloc.takeSnapshot();
      System.out.println("took " + (System.nanoTime() - start) / 1_000_000 + " ms");
      if (!snapshot.collected()) {
        throw new IllegalStateException(snapshot.warnings().toString());
      }
    }
  }

  static void run(Map<String, String> options) throws IOException, InterruptedException {
    System.out.println("| collect | longest pause, ms | snapshot, ms |\n|---|---|---|");
    for (String collect : List.of("full", "concurrent")) {
      List<String> flags = new ArrayList<>(Modes.flagsOf("sample=512k,collect=" + collect));
      flags.addAll(List.of("-XX:+UseG1GC", "-Xms2g", "-Xmx2g", "-Xlog:safepoint"));
      String[] rounds =
          Forks.run(
                  flags,
                  PauseBench.class,
                  options.getOrDefault("--millions", "20"),
                  options.getOrDefault("--rounds", "3"))
              .split(BEGIN, -1);
      Spread pauses = new Spread();
      Spread times = new Spread();
      for (int i = 1; i < rounds.length; i++) {
        pauses.add((double) largest(PAUSE.matcher(rounds[i])) / 1e6);
        times.add((double) largest(TOOK.matcher(rounds[i])));
      }
      System.out.printf("| %s | %s | %s |%n", collect, pauses, times);
    }
  }

  private static long largest(Matcher numbers) {
    return numbers.results().mapToLong(found -> Long.parseLong(found.group(1))).max().orElseThrow();
  }

  /** About 100 MB a second. */
  private static void makeGarbage() {
    while (true) {
      for (int i = 0; i < 100; i++) {
        sink = new byte[1000];
      }
      LockSupport.parkNanos(1_000_000);
    }
  }
}
