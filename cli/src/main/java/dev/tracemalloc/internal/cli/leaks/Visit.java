package dev.tracemalloc.internal.cli.leaks;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.cli.attach.RemoteTracer;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.internal.link.SnapshotRequest;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stay in a JVM that runs already. If this starts the tracing, closing stops it. Ctrl-C ends the
 * recording, and the exit waits for {@link #finish}.
 */
public final class Visit implements AutoCloseable {
  /** Sampling sees into methods that were running already, and is cheap enough for a service. */
  private static final String DEFAULT_OPTIONS = "sample=64k";

  /** A heap of this size is dumped in about a second. */
  private static final long SMALL_HEAP = 256L << 20;

  private static final long EXIT_PATIENCE_SECONDS = 60;

  private final RemoteTracer tracer;
  private final Consumer<String> say;
  private final String agent;
  private boolean ownsTracing;
  private final CountDownLatch finished = new CountDownLatch(1);
  private @Nullable Boolean holders;
  private volatile @Nullable Recording recording;
  private volatile boolean interrupted;
  private volatile int status;

  /**
   * Changes nothing yet.
   *
   * @param agent the options to start with, or ""
   * @param holders whether to record holders, or null to do so where that is harmless
   */
  public Visit(RemoteTracer tracer, String agent, @Nullable Boolean holders, Consumer<String> say) {
    this.tracer = tracer;
    this.agent = agent;
    this.holders = holders;
    this.say = say;
    tracer.beforeExit(this::interrupt);
  }

  /** Starts tracing unless it is on. */
  public synchronized void start() throws IOException {
    Options asked = Options.parse(agent.isEmpty() ? DEFAULT_OPTIONS : agent);
    Optional<String> already = tracer.start(asked);
    ownsTracing = already.isEmpty();
    if (!ownsTracing && !agent.isEmpty()) {
      say.accept("--agent has no effect: the process is already traced, with " + already.get());
    }
    holders = holders != null ? holders : impliedBy(already.orElse(agent));
  }

  /** Whoever chose to sample, or to collect concurrently, does not want the JVM to pause. */
  private static @Nullable Boolean impliedBy(String options) {
    List<String> each = List.of(options.split(",", -1));
    if (each.contains("holders")) {
      return true;
    }
    boolean gentle =
        each.stream()
            .anyMatch(one -> one.startsWith("sample=") || one.equals("collect=concurrent"));
    return gentle ? Boolean.FALSE : null;
  }

  /** Records until the schedule ends, the JVM ends or Ctrl-C comes. */
  public void record(Recording series) throws IOException, InterruptedException {
    recording = series;
    try {
      if (!interrupted) {
        series.record(this::take);
      }
    } catch (IOException e) {
      if (!hasEnded()) {
        throw e;
      }
      say.accept("the process has ended");
    }
  }

  /** Lets an exit by Ctrl-C go on, with this status. */
  public void finish(int exitStatus) {
    status = exitStatus;
    finished.countDown();
  }

  @Override
  public synchronized void close() throws IOException {
    if (ownsTracing && tracer.isAlive()) {
      ownsTracing = false;
      tracer.stop();
    }
  }

  private Snapshot take(boolean due) throws IOException {
    Boolean wanted = holders;
    if (Boolean.TRUE.equals(wanted) && due) {
      return tracer.takeSnapshot(SnapshotRequest.DEFAULT.withHolders(true));
    }
    // The plain request is the only one that an older agent knows.
    Snapshot snapshot =
        tracer.takeSnapshot(
            Boolean.TRUE.equals(wanted)
                ? SnapshotRequest.DEFAULT.withHolders(false)
                : SnapshotRequest.DEFAULT);
    if (wanted == null) {
      long heap = snapshot.processMemory().heapUsed();
      holders =
          snapshot.facts().containsKey(RunFacts.PROCESS_START) && heap >= 0 && heap < SMALL_HEAP;
    }
    return snapshot;
  }

  /** A JVM stops answering a moment before its process is gone. */
  private boolean hasEnded() throws InterruptedException {
    for (int i = 0; i < 40 && tracer.isAlive(); i++) {
      Thread.sleep(50);
    }
    return !tracer.isAlive();
  }

  private void interrupt() {
    if (finished.getCount() == 0) {
      return;
    }
    interrupted = true;
    Recording running = recording;
    if (running != null) {
      running.stop();
    }
    try {
      if (finished.await(EXIT_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(status);
      }
      say.accept(
          "the process does not answer, so tracing may still be on; end it with 'tracemalloc stop PID'");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
