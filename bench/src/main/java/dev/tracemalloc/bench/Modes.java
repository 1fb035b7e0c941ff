package dev.tracemalloc.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;

/** The JVM flags for each way to run a workload. */
final class Modes {
  static final List<String> ALL =
      List.of(
          "untraced",
          "idle",
          "sample=512k",
          "frames=1",
          "frames=25",
          "dev",
          "async-512k",
          "async-1",
          "google",
          "jfr");

  private static final Path PEERS = Path.of("bench/target/peers");

  private Modes() {}

  /** Any other name is taken for the agent's options, and flags may follow it after spaces. */
  static List<String> flagsOf(String mode) throws IOException {
    List<String> words = List.of(mode.split(" ", -1));
    List<String> flags = new ArrayList<>(agentOf(words.get(0)));
    flags.addAll(words.subList(1, words.size()));
    return flags;
  }

  private static List<String> agentOf(String mode) throws IOException {
    return switch (mode) {
      case "untraced" -> List.of();
      case "idle" -> List.of("-javaagent:target/tracemalloc.jar");
      case "async-512k" -> asyncProfiler("512k");
      case "async-1" -> asyncProfiler("1");
      case "google" ->
          List.of(
              "-javaagent:" + PEERS.resolve("java-allocation-instrumenter-3.3.4.jar"),
              "-Dbench.google=true");
      case "jfr" ->
          List.of(
              "-XX:StartFlightRecording=settings=none,+jdk.OldObjectSample#enabled=true,"
                  + "+jdk.OldObjectSample#stackTrace=true");
      default -> List.of("-javaagent:target/tracemalloc.jar=" + mode);
    };
  }

  private static List<String> asyncProfiler(String interval) throws IOException {
    Path library = PEERS.resolve("libasyncProfiler.so").toAbsolutePath();
    if (!Files.exists(library)) {
      String arm = System.getProperty("os.arch").equals("aarch64") ? "linux-arm64" : "linux-x64";
      String folder = System.getProperty("os.name").startsWith("Mac") ? "macos" : arm;
      try (ZipFile jar = new ZipFile(PEERS.resolve("async-profiler.jar").toFile())) {
        Files.copy(jar.getInputStream(jar.getEntry(folder + "/libasyncProfiler.so")), library);
      }
    }
    Path profile = PEERS.resolve("profile.collapsed");
    return List.of("-agentpath:" + library + "=start,alloc=" + interval + ",live,file=" + profile);
  }
}
