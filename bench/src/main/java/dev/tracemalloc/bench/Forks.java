package dev.tracemalloc.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a main class of the benchmarks in a JVM of its own. */
final class Forks {
  private Forks() {}

  /** Returns all that it printed, and throws if it failed. */
  static String run(List<String> flags, Class<?> main, String... args)
      throws IOException, InterruptedException {
    Process process = command(flags, main, args).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(flags + " " + main.getSimpleName() + " failed:\n" + output);
    }
    return output;
  }

  static ProcessBuilder command(List<String> flags, Class<?> main, String... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command);
  }
}
