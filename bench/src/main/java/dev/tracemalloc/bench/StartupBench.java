package dev.tracemalloc.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The time that an agent adds to a program that does nothing, against what Google's adds. */
public final class StartupBench {
  private StartupBench() {}

  /** The program that does nothing. */
  public static void main(String[] args) {}

  static void run(int rounds) throws IOException, InterruptedException {
    Map<String, Spread> millis = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (String mode : List.of("untraced", "google", "idle", "sample=512k", "frames=25")) {
        List<String> flags = Modes.flagsOf(mode);
        long start = System.nanoTime();
        Forks.run(flags, StartupBench.class);
        millis
            .computeIfAbsent(mode, key -> new Spread())
            .add((double) (System.nanoTime() - start) / 1e6);
      }
    }
    double bare = Objects.requireNonNull(millis.get("untraced")).median();
    double google = Objects.requireNonNull(millis.get("google")).median() - bare;
    System.out.println("| mode | milliseconds | added, against Google's |\n|---|---|---|");
    millis.forEach(
        (mode, time) ->
            System.out.printf(
                Locale.ROOT, "| %s | %s | %.2f |%n", mode, time, (time.median() - bare) / google));
  }
}
