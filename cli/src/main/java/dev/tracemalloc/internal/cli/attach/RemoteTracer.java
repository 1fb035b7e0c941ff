package dev.tracemalloc.internal.cli.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.SamplingFacts;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.link.Mailbox;
import dev.tracemalloc.internal.link.SnapshotRequest;
import dev.tracemalloc.internal.process.FileTemplate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The tracer of another JVM. */
public final class RemoteTracer {
  private final Target target;
  private final Connection connection;
  private volatile Runnable beforeExit = () -> {};

  private RemoteTracer(Target target) throws IOException {
    this.target = target;
    connection = new Connection(target);
  }

  /** Connects, and changes nothing yet. */
  public static RemoteTracer in(long pid) throws IOException {
    RemoteTracer tracer = new RemoteTracer(Target.of(pid));
    Runtime.getRuntime().addShutdownHook(new Thread(tracer::exit));
    return tracer;
  }

  /** Sets what runs on Ctrl-C, while the connection is still there. */
  public void beforeExit(Runnable task) {
    beforeExit = task;
  }

  public boolean isAlive() {
    return target.isAlive();
  }

  /** Starts tracing, unless it is on: then this returns the options that are in force. */
  public Optional<String> start(Options options) throws IOException {
    return start(options, () -> {});
  }

  /**
   * The same. {@code beforeRewriting} runs first if these options rewrite the program's classes.
   */
  public Optional<String> start(Options options, Runnable beforeRewriting) throws IOException {
    Path here = Path.of("").toAbsolutePath();
    Options resolved = target.sees(here) ? withFilesIn(here, options) : options;
    if (!connection.hasAgent()) {
      if (target.sees(here) && !target.hasOtherOwner()) {
        // An agent cannot be unloaded, so a bad file name is refused before that.
        FileTemplate.checkNamed(resolved);
      }
      connection.loadAgent();
    }
    if (rewrites(options) && !isTracing()) {
      beforeRewriting.run();
    }
    return text(Mailbox.START, resolved.toString());
  }

  private static boolean rewrites(Options options) {
    return options.tracesHeap()
        && (options.sampleInterval() == 0
            || !options.sampler().orElse(SamplingFacts.JVM).equals(SamplingFacts.JVM));
  }

  private boolean isTracing() {
    try {
      return options().isPresent();
    } catch (IOException olderAgent) {
      return false;
    }
  }

  /** Stops tracing, and returns the options that were in force, if it was on. */
  public Optional<String> stop() throws IOException {
    return connection.hasAgent() ? text(Mailbox.STOP, "") : Optional.empty();
  }

  /** Collects, as the options say. */
  public Snapshot takeSnapshot() throws IOException {
    return SnapshotFile.fromBytes(connection.ask(Mailbox.SNAPSHOT, ""));
  }

  /** The plain request has a verb of its own, which every agent knows. */
  public Snapshot takeSnapshot(SnapshotRequest request) throws IOException {
    return request.equals(SnapshotRequest.DEFAULT)
        ? takeSnapshot()
        : SnapshotFile.fromBytes(connection.ask(Mailbox.SNAPSHOT_AS_ASKED, request.text()));
  }

  /** The options that are in force; empty while the JVM is not traced. */
  public Optional<String> options() throws IOException {
    return connection.hasAgent() ? text(Mailbox.OPTIONS, "") : Optional.empty();
  }

  /** Forces no collection, and so holds garbage too. */
  public Snapshot takeUncollected() throws IOException {
    return SnapshotFile.fromBytes(connection.ask(Mailbox.UNCOLLECTED, ""));
  }

  private void exit() {
    beforeExit.run();
    connection.close();
  }

  private Optional<String> text(String verb, String argument) throws IOException {
    return Optional.of(new String(connection.ask(verb, argument), UTF_8))
        .filter(answer -> !answer.isEmpty());
  }

  /** A file name on a command line means what it does in that shell, and not in the service. */
  private static Options withFilesIn(Path folder, Options options) {
    Path base = Path.of(FileTemplate.quote(folder.toString()));
    Options.Builder builder = options.toBuilder();
    options.out().ifPresent(file -> builder.out(base.resolve(file).toString()));
    options.exitOut().ifPresent(file -> builder.exitOut(base.resolve(file).toString()));
    options.oom().ifPresent(file -> builder.oom(base.resolve(file).toString()));
    options.peakOut().ifPresent(file -> builder.peakOut(base.resolve(file).toString()));
    return builder.build();
  }
}
