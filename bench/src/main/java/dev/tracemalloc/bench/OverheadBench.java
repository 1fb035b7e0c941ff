package dev.tracemalloc.bench;

import dev.tracemalloc.bench.workload.Timed;
import dev.tracemalloc.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Times workloads in each mode, as ratios to the untraced run of the same round. */
final class OverheadBench {
  private final int rounds;
  private final String warmUp;
  private final String seconds;
  private final Map<String, String> options;

  OverheadBench(Map<String, String> options) {
    this.options = options;
    rounds = Integer.parseInt(options.getOrDefault("--rounds", "3"));
    warmUp = options.getOrDefault("--warm-up", "20");
    seconds = options.getOrDefault("--seconds", "5");
  }

  private record Timing(double nanos, String checksum, double pausedShare) {}

  void overhead() throws IOException, InterruptedException {
    List<String> modes = listed("--modes", Modes.ALL);
    List<String> workloads = listed("--workloads", Workload.NAMES);
    Map<String, Spread> ratios = new HashMap<>();
    Map<String, Spread> paused = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (String workload : workloads) {
        Timing untraced = time("untraced", workload);
        for (String mode : modes) {
          Timing timing = time(mode, workload);
          if (!timing.checksum.equals(untraced.checksum)) {
            throw new IllegalStateException(mode + " changed the answer of " + workload);
          }
          ratios
              .computeIfAbsent(mode + workload, key -> new Spread())
              .add(timing.nanos / untraced.nanos);
          paused.computeIfAbsent(mode, key -> new Spread()).add(timing.pausedShare);
        }
      }
    }
    System.out.println(
        "| mode | " + String.join(" | ", workloads) + " | geometric mean | in pauses |");
    System.out.println("|---".repeat(workloads.size() + 3) + "|");
    for (String mode : modes) {
      StringBuilder row = new StringBuilder("| " + mode);
      double logs = 0;
      for (String workload : workloads) {
        Spread ratio = Objects.requireNonNull(ratios.get(mode + workload));
        row.append(" | ").append(ratio);
        logs += Math.log(ratio.median());
      }
      double share = Objects.requireNonNull(paused.get(mode)).median();
      System.out.printf(
          Locale.ROOT,
          "%s | %.2f | %.0f%% |%n",
          row,
          Math.exp(logs / workloads.size()),
          100 * share);
    }
  }

  /**
   * Each thread does the same work, so the added time of an iteration is the cost per allocation.
   */
  void threads() throws IOException, InterruptedException {
    for (String mode : listed("--modes", List.of("frames=25"))) {
      Spread added = new Spread();
      Spread slowdown = new Spread();
      for (int round = 0; round < rounds; round++) {
        double bareOne = time("untraced", "requests-1").nanos;
        double bareTwo = time("untraced", "requests").nanos;
        double one = time(mode, "requests-1").nanos;
        double two = time(mode, "requests").nanos;
        added.add((two - bareTwo) / 2 / (one - bareOne));
        slowdown.add((two / bareTwo) / (one / bareOne));
      }
      System.out.println(mode + ", two threads against one");
      System.out.println("  elapsed time added for each allocation: " + added);
      System.out.println("  ratio to the untraced run:              " + slowdown);
    }
  }

  private Timing time(String mode, String workload) throws IOException, InterruptedException {
    List<String> flags = new ArrayList<>(List.of("-Xmx" + options.getOrDefault("--heap", "2g")));
    flags.addAll(Modes.flagsOf(mode));
    String output = Forks.run(flags, Timed.class, workload, warmUp, seconds);
    String[] result =
        output
            .lines()
            .filter(line -> line.startsWith("result "))
            .findFirst()
            .orElseThrow()
            .split(" ", -1);
    Timing timing =
        new Timing(Double.parseDouble(result[1]), result[2], Double.parseDouble(result[3]));
    System.err.printf(
        Locale.ROOT,
        "%-10s %-14s %8.1f ms, %2.0f%% in pauses%n",
        workload,
        mode,
        timing.nanos / 1e6,
        100 * timing.pausedShare);
    return timing;
  }

  private List<String> listed(String option, List<String> otherwise) {
    String value = options.get(option);
    return value == null ? otherwise : List.of(value.split(",", -1));
  }
}
