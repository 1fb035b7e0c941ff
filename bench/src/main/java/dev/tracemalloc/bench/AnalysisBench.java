package dev.tracemalloc.bench;

import dev.tracemalloc.internal.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The time of {@code top} and {@code diff} in a 1 GB heap, start-up included, on 1 and on 10
 * million objects. The inputs are made once, and stay in bench/target.
 */
final class AnalysisBench {
  private static final Path INPUTS = Path.of("bench/target/analysis");
  private static final int SMALL = 20_000;
  private static final int LARGE = 200_000;

  private AnalysisBench() {}

  static void run(int rounds) throws IOException, InterruptedException {
    Files.createDirectories(INPUTS);
    System.out.println(
        "| rows per traceback | command | seconds, 1M objects | seconds, 10M objects | ratio |\n"
            + "|---|---|---|---|---|");
    // With 50, no two objects share a row, which is the most that a file can ask of a reader.
    for (int sizes : new int[] {2, AnalysisInput.OBJECTS_PER_TRACEBACK}) {
      for (String command : List.of("top", "diff", "diff --group-by traceback")) {
        Spread small = new Spread();
        Spread large = new Spread();
        for (int round = 0; round < rounds; round++) {
          small.add(seconds(command, SMALL, sizes));
          large.add(seconds(command, LARGE, sizes));
        }
        System.out.printf(
            Locale.ROOT,
            "| %d | `%s` | %s | %s | %.1f |%n",
            sizes,
            command,
            small,
            large,
            large.median() / small.median());
      }
    }
    System.out.println();
  }

  private static double seconds(String command, int tracebacks, int sizes)
      throws IOException, InterruptedException {
    List<String> args = new ArrayList<>(List.of(command.split(" ", -1)));
    if (command.startsWith("diff")) {
      args.add(input(tracebacks / 100 * 99, sizes));
    }
    args.add(input(tracebacks, sizes));
    args.add("--format=json");
    long start = System.nanoTime();
    String report = Forks.run(List.of("-Xmx1g"), Main.class, args.toArray(new String[0]));
    long nanos = System.nanoTime() - start;
    if (!report.contains("\"count\":" + tracebacks * AnalysisInput.OBJECTS_PER_TRACEBACK)) {
      throw new IOException("the total is wrong: " + report);
    }
    return (double) nanos / 1e9;
  }

  private static String input(int tracebacks, int sizes) throws IOException, InterruptedException {
    Path file = INPUTS.resolve(tracebacks + "x" + sizes + ".pb.gz");
    if (!Files.exists(file)) {
      Forks.run(
          List.of("-Xmx1200m"),
          AnalysisInput.class,
          file.toString(),
          Integer.toString(tracebacks),
          Integer.toString(sizes));
    }
    return file.toString();
  }
}
