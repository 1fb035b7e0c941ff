package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.tracer.Feature;
import dev.tracemalloc.internal.agent.tracer.Tracer;
import dev.tracemalloc.internal.process.FileTemplate;
import java.io.IOException;
import java.util.Objects;
import jdk.internal.misc.VM;

/**
 * {@code oom}: writes what filled the heap.
 *
 * <p>The evidence and the verdict come at different times. When the {@link Reserve}'s bell rings,
 * the JVM has just collected all that it can, with every local variable still in place. The gate
 * holds the program while that state is staged; collecting again could lose it. Whether the heap
 * then really runs out shows only when an OutOfMemoryError reaches a handler, and only that gives
 * the staged file its name. The store's monitor guards the fields.
 */
final class OutOfMemory implements Feature, Runnable {
  /** How long a thread is held for a full collection and a snapshot. */
  static final long PATIENCE_NANOS = 10_000_000_000L;

  /** How long after the bell the reserve stays with the program. */
  private static final long REST_NANOS = 1_000_000_000L;

  /** Some collectors count a survivor space as free that the program can seldom fill. */
  private static final long SLACK_BYTES = 2 * Reserve.BYTES + Heap.MAX / 8;

  private final Tracer tracer;
  private final SnapshotFiles files;
  private final boolean repeats;
  private final boolean errorIsFatal = errorIsFatal();
  private final Reserve reserve = new Reserve();
  private final StagedFile file;
  private long stagedAt;
  private long stagedBytes;
  private volatile boolean done;

  OutOfMemory(Tracer tracer, String name, SnapshotFiles files) {
    this.tracer = tracer;
    this.files = files;
    FileTemplate template = new FileTemplate(name);
    file = new StagedFile(template);
    repeats = template.varies();
  }

  /** The bytes that are set aside. */
  long footprint() {
    return reserve.isFilled() ? Reserve.BYTES : 0;
  }

  @Override
  public void begin() {
    TraceStore store = Objects.requireNonNull(tracer.store());
    synchronized (store) {
      // A rehearsal loads and links all that is needed, while there is room for that.
      stage(tracer.snapshots().build(false));
      file.discard();
      reserve.fill();
      cleared(store);
    }
    tracer.onOutOfMemory(this);
  }

  @Override
  public void cleared(TraceStore store) {
    store.gate.patienceNanos = PATIENCE_NANOS;
    store.gate.alarm = reserve.bell();
  }

  @Override
  public void afterUpdate(TraceStore store) {
    synchronized (store) {
      if (reserve.hasRung()) {
        boolean full = !hasRoom();
        answerBell(store);
        if (full && errorIsFatal) {
          publish();
        }
      }
      long age = System.nanoTime() - stagedAt;
      if (reserve.isFilled() && age > PATIENCE_NANOS) {
        file.discard();
      } else if (!done && !reserve.isFilled() && age > REST_NANOS && hasRoom()) {
        reserve.fill();
        stagedAt = System.nanoTime();
        cleared(store);
      }
    }
  }

  /** An OutOfMemoryError has reached a handler, on this thread. */
  @Override
  public void run() {
    TraceStore store = tracer.store();
    if (done || store == null || Thread.holdsLock(store)) {
      return;
    }
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      synchronized (store) {
        if (!done) {
          onError(store);
        }
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // The handler must get the program's own error, and no other.
    } finally {
      thread.unmute();
    }
  }

  @Override
  public void exiting() {
    end();
  }

  @Override
  public void end() {
    tracer.onOutOfMemory(null);
    TraceStore store = tracer.store();
    if (store != null) {
      synchronized (store) {
        finish(store);
      }
    }
  }

  private void onError(TraceStore store) {
    boolean heapRanOut = reserve.hasRung() || file.isWaiting();
    if (reserve.hasRung()) {
      answerBell(store);
    } else if (heapRanOut ? isOutdated(store) : file.published() == 0) {
      // Without the bell, the JVM refused an array beyond its limit, or memory outside the heap.
      try {
        stage(heapRanOut ? tracer.snapshots().buildAsLastSwept() : tracer.snapshots().build(false));
      } catch (OutOfMemoryError full) {
        // What was staged earlier is the best there is.
      }
    }
    publish();
    if (heapRanOut && !repeats) {
      finish(store);
    }
  }

  /**
   * Whether the staged file is of a bell that the program has outlived. After the last bell it can
   * still take the reserve and a survivor space, but no more.
   */
  private boolean isOutdated(TraceStore store) {
    try {
      store.update(true);
    } catch (OutOfMemoryError full) {
      return false;
    }
    return System.nanoTime() - stagedAt > PATIENCE_NANOS
        || store.heapBytes() > stagedBytes + SLACK_BYTES;
  }

  private static boolean hasRoom() {
    return Heap.free() > SLACK_BYTES;
  }

  private void answerBell(TraceStore store) {
    boolean swept = false;
    tracer.snapshots().recallTraces();
    try {
      store.update(true);
      swept = true;
    } catch (OutOfMemoryError full) {
      // The snapshot sweeps too, with the workspace to do it in.
    }
    reserve.release();
    try {
      // Building the snapshot may cause a collection, by when the failing method's locals are dead.
      stage(
          (swept ? tracer.snapshots().buildAsLastSwept() : tracer.snapshots().build(false))
              .collected(true));
    } finally {
      stagedAt = System.nanoTime();
      stagedBytes = store.heapBytes();
      store.gate.alarm = null;
    }
  }

  private void stage(Snapshot.Builder snapshot) {
    try {
      file.stage(snapshot.build());
    } catch (IOException e) {
      files.warn(e);
    }
  }

  private void publish() {
    try {
      file.publish();
    } catch (IOException e) {
      files.warn(e);
    }
  }

  private void finish(TraceStore store) {
    done = true;
    reserve.release();
    store.gate.alarm = null;
    file.discard();
  }

  /** With these flags the JVM ends before any handler runs, so a full heap has to be enough. */
  private static boolean errorIsFatal() {
    for (String flag : Objects.requireNonNullElse(VM.getRuntimeArguments(), new String[0])) {
      if (flag.matches("(?s)(-XX:)?(\\+(Exit|Crash)OnOutOfMemoryError|OnOutOfMemoryError=.+)")) {
        return true;
      }
    }
    return false;
  }
}
