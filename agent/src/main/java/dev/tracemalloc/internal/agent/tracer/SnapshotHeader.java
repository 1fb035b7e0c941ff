package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.jvm.JvmFlags;
import dev.tracemalloc.internal.agent.record.Census;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.process.ThisProcess;
import java.time.Instant;

/** Fills in what a snapshot says about its process, and about what it may be missing. */
final class SnapshotHeader {
  private SnapshotHeader() {}

  static void describe(Tracing tracing, Census census, Snapshot.Builder snapshot) {
    snapshot
        .tracebackLimit(tracing.options().frames())
        .sampleInterval(census.interval)
        .timestamp(Instant.now())
        .pid(ThisProcess.pid())
        .host(ThisProcess.host())
        .jvm(ThisProcess.jvm())
        .command(ThisProcess.mainClass())
        .processMemory(ThisProcess.memory());
  }

  static void warn(Tracing tracing, boolean uncollected, Snapshot.Builder snapshot) {

    TraceStore store = tracing.store();
    if (uncollected) {
      snapshot.warning("the JVM refused to collect, so garbage is shown as live");
    }
    if (store.fellBack()) {
      snapshot.warning(
          "the heap ran out and the tracer gave up its memory: it thinned to sampling, and the numbers are estimates");
    } else if (tracing.budget().passedLimit() != 0) {
      snapshot.warning(
          "the tracer passed its memory budget (max-memory) of "
              + tracing.budget().passedLimit()
              + " bytes and thinned to sampling: the numbers are estimates");
    }
    if (store.tracebacks.isSaturated()) {
      snapshot.warning(
          "tracebacks and labels filled half of max-memory: later ones keep one frame, and new labels read <other>");
    }
    if (store.missed() > 0) {
      snapshot.warning(
          "at least " + store.missed() + " allocations were not traced because the heap was full");
    }
    if (JvmFlags.isOff("StackTraceInThrowable")) {
      snapshot.warning("-XX:-StackTraceInThrowable hides the stack, so tracebacks are unknown");
    }
  }
}
