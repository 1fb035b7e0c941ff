package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.record.Census;
import dev.tracemalloc.internal.agent.record.Session;
import dev.tracemalloc.internal.process.ThisProcess;
import java.time.Instant;
import java.util.List;

/** Fills in what a snapshot says about its process, and about what it may be missing. */
final class SnapshotHeader {
  private SnapshotHeader() {}

  static void describe(Run run, Census census, Snapshot.Builder snapshot) {
    snapshot
        .tracebackLimit(run.options().frames())
        .sampleInterval(census.interval)
        .timestamp(Instant.now())
        .pid(ThisProcess.pid())
        .host(ThisProcess.host())
        .jvm(ThisProcess.jvm())
        .command(ThisProcess.mainClass())
        .processMemory(ThisProcess.memory());
  }

  static void warn(
      Run run,
      boolean uncollected,
      boolean attached,
      List<String> problems,
      Snapshot.Builder snapshot) {
    Session session = run.session();
    if (uncollected) {
      snapshot.warning("the JVM refused to collect, so garbage is shown as live");
    }
    if (session.fellBack()) {
      snapshot.warning(
          "the heap ran out and the tracer gave up its memory: it thinned to sampling, and the numbers are estimates");
    } else if (run.budget().passedLimit() != 0) {
      snapshot.warning(
          "the tracer passed its memory budget (max-memory) of "
              + run.budget().passedLimit()
              + " bytes and thinned to sampling: the numbers are estimates");
    }
    if (session.tracebacks.isSaturated()) {
      snapshot.warning(
          "tracebacks and labels filled half of max-memory: later ones keep one frame, and new labels read <other>");
    }
    if (session.missed() > 0) {
      snapshot.warning(
          "at least "
              + session.missed()
              + " allocations were not traced because the heap was full");
    }
    if (attached) {
      snapshot.warning(
          "the agent was attached to a running JVM: older objects are not traced, nor are arrays made"
              + " directly by methods that were already running");
    }
    if (JvmFlags.isOff("StackTraceInThrowable")) {
      snapshot.warning("-XX:-StackTraceInThrowable hides the stack, so tracebacks are unknown");
    }
    problems.forEach(snapshot::warning);
  }
}
