package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.account.Accountant;
import dev.tracemalloc.internal.agent.classes.Metaspace;
import dev.tracemalloc.internal.agent.jvm.Diagnostics;
import dev.tracemalloc.internal.agent.jvm.Privileged;
import dev.tracemalloc.internal.agent.stacks.StoredTracebacks;
import dev.tracemalloc.internal.facts.Account;

/** Gives a snapshot its rows outside the heap, and the account of the resident size. */
final class OutsideRows {
  private final Diagnostics diagnostics;
  private final Accountant accountant;

  OutsideRows(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    accountant = new Accountant(diagnostics);
  }

  /** Unless {@code thorough}, nothing is asked of the JVM or the system, and sizes are guesses. */
  void add(
      OutsideTraces traces,
      StoredTracebacks frames,
      boolean thorough,
      boolean forHolders,
      Snapshot.Builder snapshot) {
    long tracedNative = traces.addBlocksTo(snapshot, frames);
    Privileged.run(
        new Runnable() {
          @Override
          public void run() {
            Accountant.Reading reading = accountant.guess();
            Metaspace metaspace = Metaspace.UNKNOWN;
            try {
              reading = thorough ? accountant.read(tracedNative) : reading;
              metaspace = metaspaceOf(traces, reading.metaspace());
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
              snapshot.warning("the memory outside the heap could not be measured: " + e);
            }
            Account account = reading.account();
            if (account != null) {
              account.writeTo(snapshot);
            }
            traces.addThreadsTo(snapshot, frames, reading.stack());
            traces.addClassesTo(snapshot, frames, metaspace, forHolders);
          }
        });
  }

  /** The command stops the program for a moment, so it runs only where a row needs it. */
  private Metaspace metaspaceOf(OutsideTraces traces, long committed) {
    return committed > 0 && traces.classes.hasLoaders()
        ? Metaspace.parse(diagnostics.run("VM.classloader_stats").orElse(""), committed)
        : Metaspace.UNKNOWN;
  }
}
