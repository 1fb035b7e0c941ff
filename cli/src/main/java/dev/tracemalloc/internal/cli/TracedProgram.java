package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.cli.attach.OwnJar;
import dev.tracemalloc.internal.process.FileTemplate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JVM that runs under the agent, on this process's streams. Until this is closed, a signal ends
 * the program rather than this process, so the report still follows.
 */
final class TracedProgram implements AutoCloseable {
  /** Ctrl-C reaches the program too. It gets this long to act on it, before SIGTERM follows. */
  private static final long GRACE_MILLIS = 200;

  private final Path folder = Files.createTempDirectory("tracemalloc-");
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable Process process;
  private volatile int statusOnSuccess;

  TracedProgram() throws IOException {}

  /** A file that the program may write, and that goes when this is closed. */
  Path snapshotFile() {
    return folder.resolve("exit.pb.gz");
  }

  /** Starts the program. {@code flags} come before its own arguments, which so override them. */
  Process start(Options.Builder options, List<String> flags, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    options.exitOut(FileTemplate.quote(snapshotFile().toString()));
    command.add("-javaagent:" + agentJar() + "=" + options.build());
    command.addAll(RunFlags.choose(options.build(), arguments));
    command.addAll(flags);
    command.addAll(arguments);
    Runtime.getRuntime().addShutdownHook(new Thread(this::passSignalOn));
    Process started = new ProcessBuilder(command).inheritIO().start();
    process = started;
    return started;
  }

  /** Sets the status to exit with where the program itself succeeded. */
  void exitWith(int status) {
    statusOnSuccess = status;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder);
    } finally {
      closed.countDown();
    }
  }

  private void passSignalOn() {
    try {
      boolean signalled = !closed.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
      Process running = process;
      if (running != null) {
        if (signalled) {
          running.toHandle().destroy();
          closed.await();
        }
        int status = running.waitFor();
        Runtime.getRuntime().halt(status == 0 ? statusOnSuccess : status);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Path agentJar() throws IOException {
    Path jar = OwnJar.path();
    // The JVM takes the first '=' of -javaagent for the end of the path.
    return jar.toString().contains("=") ? Files.copy(jar, folder.resolve("agent.jar")) : jar;
  }
}
