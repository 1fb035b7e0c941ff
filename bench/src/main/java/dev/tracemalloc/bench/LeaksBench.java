package dev.tracemalloc.bench;

import dev.tracemalloc.internal.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * The processor time of {@code leaks} in a 1 GB heap, start-up included, over 10 snapshots of
 * 200,000 tracebacks. The inputs are made once, and stay in bench/target.
 */
final class LeaksBench {
  private static final Path INPUTS = Path.of("bench/target/leaks");
  private static final int SNAPSHOTS = 10;
  private static final int TRACEBACKS = 200_000;
  private static final String CPU = "cpu-millis=";

  private LeaksBench() {}

  static void run(int rounds) throws IOException, InterruptedException {
    Files.createDirectories(INPUTS);
    for (int i = 1; i <= SNAPSHOTS; i++) {
      Path file = INPUTS.resolve(i + ".pb.gz");
      if (!Files.exists(file)) {
        Forks.run(
            List.of("-Xmx1g"),
            AnalysisInput.class,
            file.toString(),
            Integer.toString(TRACEBACKS),
            "2",
            Integer.toString(i));
      }
    }
    System.out.println("| command | CPU seconds |\n|---|---|");
    for (String format : List.of("table", "json")) {
      Spread seconds = new Spread();
      for (int round = 0; round < rounds; round++) {
        seconds.add(cpuSeconds("leaks", "--format=" + format, INPUTS.toString()));
      }
      System.out.println("| `leaks --format " + format + "` | " + seconds + " |");
    }
  }

  private static double cpuSeconds(String... args) throws IOException, InterruptedException {
    String report = Forks.run(List.of("-Xmx1g"), Metered.class, args);
    if (!report.contains(AnalysisInput.LEAK.toString())) {
      throw new IOException("the leak was not found: " + report);
    }
    return Long.parseLong(report.substring(report.lastIndexOf(CPU) + CPU.length()).strip()) / 1e3;
  }

  /** Runs the command line, and prints the processor time of the whole process as it ends. */
  static final class Metered {
    private Metered() {}

    public static void main(String[] args) {
      Runtime.getRuntime().addShutdownHook(new Thread(Metered::print));
      Main.main(args);
    }

    private static void print() {
      Duration used = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
      System.out.println(CPU + used.toMillis());
    }
  }
}
