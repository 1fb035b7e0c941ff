package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.TracedMemory;
import dev.tracemalloc.internal.agent.bridge.Bridge;
import dev.tracemalloc.internal.agent.record.Cell;
import dev.tracemalloc.internal.agent.record.Census;
import dev.tracemalloc.internal.agent.record.Recorder;
import dev.tracemalloc.internal.agent.record.Session;
import dev.tracemalloc.internal.agent.record.Sites;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.rewrite.Transformer;
import dev.tracemalloc.internal.process.ThisProcess;
import java.lang.instrument.Instrumentation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one tracer of this JVM. Its callers must be muted. Starting and stopping take its monitor;
 * everything else works on the run that was current when it was called.
 */
public final class Tracer {
  private final Instrumentation instrumentation;
  private final Bridge bridge;
  private final Transformer transformer;
  private final HeapCollector collector;
  private final OutsideHeap outsideHeap;
  private final Metrics metrics = new Metrics();
  private final CollectorTuning tuning = new CollectorTuning();
  private final boolean attached;
  private volatile @Nullable Run run;
  private @Nullable Thread keeper;
  private volatile long heapAfterCollection;

  Tracer(
      Instrumentation instrumentation, Bridge bridge, Transformer transformer, boolean attached) {
    this.instrumentation = instrumentation;
    this.bridge = bridge;
    this.transformer = transformer;
    this.attached = attached;
    collector = new HeapCollector(instrumentation);
    outsideHeap = new OutsideHeap(instrumentation);
  }

  public Instrumentation instrumentation() {
    return instrumentation;
  }

  public Metrics metrics() {
    return metrics;
  }

  /** The options that tracing started with; empty while it is off. */
  public Optional<Options> options() {
    Run current = run;
    return current == null ? Optional.empty() : Optional.of(current.options());
  }

  /** Null while tracing is off. */
  public @Nullable Session session() {
    Run current = run;
    return current == null ? null : current.session();
  }

  public <T extends Feature> Optional<T> feature(Class<T> type) {
    Run current = run;
    return current == null ? Optional.empty() : current.features().find(type);
  }

  /** Does nothing while tracing, unless that leaves out the heap and these options do not. */
  public synchronized void start(Options requested) {
    Run before = run;
    if (before != null && (before.options().tracesHeap() || !requested.tracesHeap())) {
      return;
    }
    restart(before == null ? requested : requested.withDevelopmentOf(before.options()));
  }

  /** Starts a run in place of any other, with no moment in which tracing is off. */
  synchronized void restart(Options options) {
    Run before = run;
    Features features = new Features(this, options);
    if (before != null) {
      before.features().each(Feature::end);
    }
    if (keeper == null) {
      Session.rehearse();
      transformer.catchUp();
      keeper = OwnThreads.start("keeper", new Keeper(this));
    }
    begin(options, features);
    if (!features.isEmpty()) {
      features.each(Feature::begin);
    }
  }

  public synchronized void stop() {
    Run ended = run;
    if (ended != null) {
      ended.features().each(Feature::end);
      outsideHeap.end();
      run = null;
      Recorder.install(null);
      ended.session().gate.keptBy(null);
      tuning.set(false);
    }
  }

  public synchronized void clear() {
    Run before = run;
    if (before != null) {
      Session session = begin(before.options(), before.features());
      before.features().each(feature -> feature.cleared(session));
    }
  }

  /** Never collects. */
  public TracedMemory tracedMemory() {
    Session session = session();
    if (session == null) {
      return new TracedMemory(0, 0);
    }
    synchronized (session) {
      session.update(true);
      return memoryOf(session);
    }
  }

  public TracedMemory collect() {
    return collect(false);
  }

  public void resetPeak() {
    var unused = collect(true);
    Run current = run;
    if (current != null && !current.features().isEmpty()) {
      current.features().each(Feature::peakReset);
    }
  }

  /** The used heap straight after the last collection that a caller asked for. */
  public long heapAfterCollection() {
    return heapAfterCollection;
  }

  /** Sets what runs on a thread that has caught an OutOfMemoryError. */
  public void onOutOfMemory(@Nullable Runnable task) {
    bridge.publish("onOutOfMemory", task);
  }

  public long ownMemory() {
    Session session = session();
    if (session != null) {
      session.update(true);
    }
    return ownMemory(session);
  }

  public Optional<Traceback> tracebackOf(Object object) {
    Session session = session();
    Cell cell = session == null ? null : session.cellOf(object);
    return session == null || cell == null
        ? Optional.empty()
        : Optional.of(new SessionFrames(session).tracebackOf(cell.traceback));
  }

  /** Collects first. Throws IllegalStateException while tracing is off. */
  public Snapshot takeSnapshot() {
    Snapshot.Builder snapshot = buildSnapshot(true);
    metrics.readInto(snapshot);
    return snapshot.build();
  }

  /**
   * A snapshot that lacks only the user's metrics, and so runs none of the program's code. Without
   * {@code collect} it holds what the last collection left, and what was allocated since.
   */
  public Snapshot.Builder buildSnapshot(boolean collect) {
    return buildSnapshot(collect ? Moment.COLLECTED : Moment.NOW);
  }

  /** Like {@link #buildSnapshot(boolean)}, with only what the last collection left. */
  public Snapshot.Builder buildSurvivors() {
    return buildSnapshot(Moment.LAST_COLLECTION);
  }

  /**
   * Like {@link #buildSnapshot(boolean)}, with what collections since the last sweep have freed.
   */
  public Snapshot.Builder buildAsLastSwept() {
    return buildSnapshot(Moment.LAST_SWEEP);
  }

  private enum Moment {
    COLLECTED,
    NOW,
    LAST_COLLECTION,
    LAST_SWEEP
  }

  private Snapshot.Builder buildSnapshot(Moment moment) {
    boolean collect = moment == Moment.COLLECTED;
    boolean sweeps = moment != Moment.LAST_SWEEP;
    Run current = run;
    if (current == null) {
      throw new IllegalStateException(
          "tracing is off; call Tracemalloc.start() before taking a snapshot");
    }
    Session session = current.session();
    Snapshot.Builder snapshot = Snapshot.builder();
    Census census;
    boolean collected;
    synchronized (session) {
      session.setExpendable(false);
      long cut = sweeps ? cut(session) : session.cut();
      collected = sweeps && sweep(current, cut, collect);
      census =
          session.census(
              moment == Moment.LAST_COLLECTION ? Math.min(cut, session.survivorEpoch()) : cut);
      snapshot.collected(collected).peak(session.peak()).tracerMemory(ownMemory(session));
      current.budget().setAllowance();
    }
    if (collect) {
      transformer.findMissed();
    }
    SnapshotHeader.describe(current, census, snapshot);
    SnapshotHeader.warn(current, collect && !collected, attached, transformer.problems(), snapshot);
    SessionFrames frames = new SessionFrames(session);
    HeapRows.add(session, census, frames, snapshot);
    outsideHeap.contribute(session, frames, snapshot);
    current.features().each(feature -> feature.contribute(session, frames, snapshot));
    return snapshot;
  }

  OutsideHeap outsideHeap() {
    return outsideHeap;
  }

  @Nullable Run run() {
    return run;
  }

  void exiting() {
    Run current = run;
    if (current != null && !current.features().isEmpty()) {
      current.features().each(Feature::exiting);
    }
  }

  /** Turns the hooks off and lets the keeper end, unless tracing has started again. */
  synchronized boolean retireKeeper() {
    if (run == null) {
      bridge.setMode(Bridge.OFF);
      Recorder.install(null);
      Threads.reap();
      keeper = null;
    }
    return run == null;
  }

  private Session begin(Options options, Features features) {
    Run before = run;
    Session session =
        new Session(
            options.frames(),
            options.sampleInterval(),
            Budget.fallbackInterval(),
            options.minSize(),
            options.jdkFrames(),
            PatternFilter.of(options));
    Budget budget = new Budget(session, collector, options.maxMemory());
    int mode = session.shadowed ? Bridge.SHADOWED : Bridge.ALLOCATIONS;
    bridge.setMode(options.tracesHeap() ? mode : Bridge.OFF);
    tuning.set(options.tracesHeap() && options.sampleInterval() == 0);
    session.gate.keptBy(keeper);
    run = new Run(options, session, budget, features);
    Recorder.install(options.tracesHeap() ? session : null);
    outsideHeap.begin(session, options);
    if (before != null) {
      before.session().gate.keptBy(null);
    }
    return session;
  }

  private TracedMemory collect(boolean resetPeak) {
    Run current = run;
    if (current == null) {
      return new TracedMemory(0, 0);
    }
    Session session = current.session();
    synchronized (session) {
      sweep(current, cut(session), true);
      if (resetPeak) {
        session.resetPeak();
      }
      return memoryOf(session);
    }
  }

  private static long cut(Session session) {
    // Sweeping for an earlier collection first keeps what that one freed out of the peak.
    session.update(true);
    return session.cut();
  }

  private boolean sweep(Run current, long cut, boolean collect) {
    Session session = current.session();
    boolean collected = collect && collector.collect(session.sawFinalizer());
    if (collect) {
      heapAfterCollection = ThisProcess.heapUsed();
    }
    session.sweepUpTo(cut);
    if (collected) {
      outsideHeap.collected();
      current.budget().enforceAfterCollection();
    }
    return collected;
  }

  private static TracedMemory memoryOf(Session session) {
    long current = session.current();
    return new TracedMemory(current, Math.max(current, session.peak()));
  }

  private long ownMemory(@Nullable Session session) {
    long traces = session == null ? 0 : session.tableFootprint() + session.indexFootprint();
    return traces + outsideHeap.footprint() + Sites.footprint() + Threads.footprint();
  }
}
