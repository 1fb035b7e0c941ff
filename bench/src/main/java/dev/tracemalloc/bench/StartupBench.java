package dev.tracemalloc.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The time that an agent adds to a program that does nothing. */
public final class StartupBench {
  private static final List<String> MODES =
      List.of(
          "untraced", "sample=512k", "idle", "frames=25", "frames=25 -Dtracemalloc.cache=false");

  private StartupBench() {}

  /** The program that does nothing. */
  public static void main(String[] args) {}

  static void run(int rounds) throws IOException, InterruptedException {
    Map<String, Spread> millis = new LinkedHashMap<>();
    List<String> modes = Modes.withReleased(MODES, "sample=512k", "idle", "frames=25");
    // The first round fills the caches of the system and of the agent, and does not count.
    for (int round = 0; round <= rounds; round++) {
      for (String mode : modes) {
        List<String> flags = new ArrayList<>(Modes.flagsOf(mode));
        flags.add("-Xmx1g");
        long start = System.nanoTime();
        Forks.run(flags, StartupBench.class);
        double took = (double) (System.nanoTime() - start) / 1e6;
        if (round > 0) {
          millis.computeIfAbsent(mode, key -> new Spread()).add(took);
        }
      }
    }
    double bare = Objects.requireNonNull(millis.get("untraced")).median();
    System.out.println("| mode | milliseconds | added |\n|---|---|---|");
    millis.forEach(
        (mode, time) ->
            System.out.printf(
                Locale.ROOT, "| %s | %s | %.0f |%n", mode, time, time.median() - bare));
  }
}
