package dev.tracemalloc.internal.cli.leaks;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.cli.attach.RemoteTracer;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.internal.facts.SamplingFacts;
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
  private String collect;
  private boolean mayPause;
  private volatile @Nullable Recording recording;
  private volatile boolean interrupted;
  private volatile int status;

  /**
   * Changes nothing yet.
   *
   * @param agent the options to start with, or ""
   * @param holders whether to record holders, or null to do so where that is harmless
   * @param collect {@code full}, {@code concurrent}, or "" for the default
   */
  public Visit(
      RemoteTracer tracer,
      String agent,
      @Nullable Boolean holders,
      String collect,
      Consumer<String> say) {
    this.tracer = tracer;
    this.agent = agent;
    this.holders = holders;
    this.collect = collect;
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
    List<String> chosen = List.of(already.orElse(agent).split(",", -1));
    // Whoever chose to sample, or to collect concurrently, does not want the JVM to pause.
    mayPause =
        !collect.equals(SamplingFacts.CONCURRENT)
            && chosen.stream()
                .noneMatch(one -> one.startsWith("sample=") || one.equals("collect=concurrent"));
    if (holders == null && chosen.contains("holders")) {
      holders = true;
    }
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
    SnapshotRequest request = SnapshotRequest.DEFAULT.withCollect(collect);
    // Until the agent is known to be new, the plain request is the only one that it surely knows.
    Boolean wanted = holders;
    Snapshot snapshot =
        tracer.takeSnapshot(wanted == null ? request : request.withHolders(wanted && due));
    if (snapshot.facts().containsKey(RunFacts.PROCESS_START)) {
      adaptTo(snapshot);
    }
    return snapshot;
  }

  /** A short pause buys holders and the size of the whole heap. A long one must be asked for. */
  private void adaptTo(Snapshot snapshot) {
    if (holders == null) {
      holders = mayPause && snapshot.processMemory().heapUsed() < SMALL_HEAP;
    }
    if (collect.isEmpty()
        && (Boolean.TRUE.equals(holders) || (mayPause && !snapshot.collected()))) {
      collect = SamplingFacts.FULL;
    }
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
