package dev.tracemalloc.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a main class of the benchmarks in a JVM of its own. */
final class Forks {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Forks() {}

  /** Returns all that it printed, and throws if it failed. */
  static String run(List<String> flags, Class<?> main, String... args)
      throws IOException, InterruptedException {
    return outputOf(command(flags, main, args));
  }

  static String outputOf(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.command() + " failed:\n" + output);
    }
    return output;
  }

  static ProcessBuilder command(List<String> flags, Class<?> main, String... args) {
    List<String> command = new ArrayList<>(List.of(JAVA));
    command.addAll(flags);
    command.addAll(List.of("-cp", Modes.classPathFor(flags), main.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command);
  }
}
