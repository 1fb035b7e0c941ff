package dev.tracemalloc.it.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tracemalloc.it.support.Running;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;

/** The folder in which a command keeps its series. */
final class Kept {
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private Kept() {}

  /** Waits until so many snapshots are there that are newer than this call. */
  static void await(Path folder, int count, Running command) throws InterruptedException {
    long start = System.nanoTime();
    Set<String> before = names(folder);
    while (names(folder).stream().filter(name -> !before.contains(name)).count() < count) {
      assertThat(command.process().isAlive()).as("the command runs").isTrue();
      assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(PATIENCE);
      Thread.sleep(50);
    }
  }

  static Set<String> names(Path folder) {
    String[] names = folder.toFile().list((parent, name) -> name.matches("[^.].*[.]pb[.]gz"));
    return names == null ? Set.of() : Set.of(names);
  }

  /** The JSON object among other lines. */
  static JsonObject report(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith("{"))
        .findFirst()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .orElseThrow(() -> new AssertionError("no report in: " + output));
  }
}
