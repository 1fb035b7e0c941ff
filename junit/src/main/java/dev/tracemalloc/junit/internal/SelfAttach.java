package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Tracemalloc;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Loads the agent into this JVM. A JVM may not attach to itself, so the jar's own {@code attach}
 * command does it from a second one.
 */
final class SelfAttach {
  private static final int PATIENCE_MINUTES = 5;

  /** These would give the second JVM the first one's agents, and its debugger's port. */
  private static final List<String> JVM_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private SelfAttach() {}

  /**
   * Leaves the agent as {@code -javaagent} would: idle, unless the property or the variable gives
   * it options.
   *
   * @throws IOException if the agent is not loaded; the message gives the cause
   */
  static void load(String jar) throws IOException {
    if (!isAgent(new File(jar))) {
      throw new IOException("the agent's jar is not on the class path as a file of its own");
    }
    Optional<String> options = launchOptions();
    attach(jar, options.orElse("frames=1"));
    if (options.isEmpty()) {
      Tracemalloc.stop();
    }
  }

  /** A jar that merely bundles the API would run its own main class. */
  private static boolean isAgent(File jar) throws IOException {
    if (!jar.isFile()) {
      return false;
    }
    try (JarFile file = new JarFile(jar)) {
      Manifest manifest = file.getManifest();
      String main = manifest == null ? null : manifest.getMainAttributes().getValue("Main-Class");
      return main != null && main.startsWith(Tracemalloc.class.getPackageName() + ".");
    }
  }

  private static Optional<String> launchOptions() {
    return given(System.getProperty("tracemalloc", ""))
        .or(() -> given(System.getenv().getOrDefault("TRACEMALLOC", "")));
  }

  private static Optional<String> given(String options) {
    return options.isBlank() ? Optional.empty() : Optional.of(options);
  }

  private static void attach(String jar, String options) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String pid = Long.toString(ProcessHandle.current().pid());
    ProcessBuilder command =
        new ProcessBuilder(java, "-Xmx64m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    command.command().addAll(List.of("-jar", jar, "attach", pid, options));
    command.environment().keySet().removeAll(JVM_VARIABLES);
    Path log = Files.createTempFile("tracemalloc-attach", ".log");
    try {
      if (statusOf(command.redirectErrorStream(true).redirectOutput(log.toFile()).start()) != 0) {
        String said = new String(Files.readAllBytes(log), Charset.defaultCharset()).strip();
        throw new IOException(
            said.replaceFirst("^tracemalloc: ", "").replace("process " + pid, "this JVM"));
      }
    } finally {
      Files.deleteIfExists(log);
    }
  }

  private static int statusOf(Process attach) throws IOException {
    // An earlier test may have left the flag set, and every later one depends on this wait.
    boolean interrupted = Thread.interrupted();
    try {
      if (!attach.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException("attaching took over " + PATIENCE_MINUTES + " minutes");
      }
      return attach.exitValue();
    } catch (InterruptedException e) {
      interrupted = true;
      throw new InterruptedIOException("the test was interrupted meanwhile");
    } finally {
      attach.destroy();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
