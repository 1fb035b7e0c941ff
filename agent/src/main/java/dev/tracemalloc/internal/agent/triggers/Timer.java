package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.jvm.Stderr;
import dev.tracemalloc.internal.agent.jvm.TracerThreads;
import dev.tracemalloc.internal.agent.tracer.Feature;
import dev.tracemalloc.internal.agent.tracer.Tracer;
import dev.tracemalloc.internal.link.SnapshotRequest;
import dev.tracemalloc.internal.process.Periodic;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code every} and {@code top}: takes a snapshot after each period. */
final class Timer implements Feature {
  private final String option;
  private final Duration period;
  private final Tracer tracer;
  private final Consumer<Snapshot> use;
  private volatile @Nullable Periodic rounds;

  Timer(String option, Duration period, Tracer tracer, Consumer<Snapshot> use) {
    this.option = option;
    this.period = period;
    this.tracer = tracer;
    this.use = use;
  }

  @Override
  public void begin() {
    rounds =
        new Periodic(
            period,
            task -> TracerThreads.start(option, task),
            () -> use.accept(tracer.snapshots().takeInService(SnapshotRequest.DEFAULT)),
            failure -> Stderr.warn(option + " failed: " + failure));
  }

  @Override
  public void exiting() {
    end();
  }

  @Override
  public void end() {
    Periodic running = rounds;
    if (running != null) {
      running.close();
    }
  }
}
