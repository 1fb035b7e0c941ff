package dev.tracemalloc.bench;

import dev.tracemalloc.bench.Contender.Timing;
import dev.tracemalloc.bench.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Times workloads in each mode, as ratios to an untraced JVM that takes turns with it. */
final class OverheadBench {
  /** Short, since a shared machine changes its speed from one minute to the next. */
  private static final long TURN_NANOS = 400_000_000;

  private final int rounds;
  private final String warmUp;
  private final long nanos;
  private final Map<String, String> options;

  OverheadBench(Map<String, String> options) {
    this.options = options;
    rounds = Integer.parseInt(options.getOrDefault("--rounds", "3"));
    warmUp = options.getOrDefault("--warm-up", "20");
    nanos = (long) (Double.parseDouble(options.getOrDefault("--seconds", "5")) * 1e9);
  }

  void overhead() throws IOException, InterruptedException {
    List<String> modes = listed("--modes", Modes.ALL);
    List<String> workloads = listed("--workloads", Workload.NAMES);
    Map<String, Spread> ratios = new HashMap<>();
    Map<String, Spread> paused = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (String workload : workloads) {
        try (Contender untraced = start("untraced", workload)) {
          for (String mode : modes) {
            try (Contender traced = start(mode, workload)) {
              if (!traced.checksum.equals(untraced.checksum)) {
                throw new IllegalStateException(mode + " changed the answer of " + workload);
              }
              List<Timing> timings = inTurns(untraced, traced);
              ratios
                  .computeIfAbsent(mode + workload, key -> new Spread())
                  .add(timings.get(1).mean() / timings.get(0).mean());
              paused.computeIfAbsent(mode, key -> new Spread()).add(timings.get(1).pausedShare());
            }
          }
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
        List<Timing> timings;
        try (Contender first = start("untraced", "requests-1");
            Contender second = start("untraced", "requests");
            Contender third = start(mode, "requests-1");
            Contender fourth = start(mode, "requests")) {
          timings = inTurns(first, second, third, fourth);
        }
        double bareOne = timings.get(0).mean();
        double bareTwo = timings.get(1).mean();
        double one = timings.get(2).mean();
        double two = timings.get(3).mean();
        added.add((two - bareTwo) / 2 / (one - bareOne));
        slowdown.add((two / bareTwo) / (one / bareOne));
      }
      System.out.println(mode + ", two threads against one");
      System.out.println("  elapsed time added for each allocation: " + added);
      System.out.println("  ratio to the untraced run:              " + slowdown);
    }
  }

  private Contender start(String mode, String workload) throws IOException, InterruptedException {
    return new Contender(mode, workload, options.getOrDefault("--heap", "2g"), warmUp);
  }

  /**
   * Gives each the same time. One whose iteration outlasts a turn sits out until the rest catch up.
   */
  private List<Timing> inTurns(Contender... contenders) throws IOException, InterruptedException {
    List<Timing> timings = new ArrayList<>(Collections.nCopies(contenders.length, Timing.NONE));
    long due = 0;
    do {
      due += TURN_NANOS;
      for (int i = 0; i < contenders.length; i++) {
        Timing sum = timings.get(i);
        if (sum.nanos() < due) {
          timings.set(i, sum.plus(contenders[i].turn(due - sum.nanos())));
        }
      }
    } while (due < nanos);
    for (int i = 0; i < contenders.length; i++) {
      System.err.printf(
          Locale.ROOT,
          "%-10s %-14s %8.1f ms, %2.0f%% in pauses%n",
          contenders[i].workload,
          contenders[i].mode,
          timings.get(i).mean() / 1e6,
          100 * timings.get(i).pausedShare());
    }
    return timings;
  }

  private List<String> listed(String option, List<String> otherwise) {
    String value = options.get(option);
    return value == null ? otherwise : List.of(value.split(",", -1));
  }
}
