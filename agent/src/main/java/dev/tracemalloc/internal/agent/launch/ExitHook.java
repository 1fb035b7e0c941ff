package dev.tracemalloc.internal.agent.launch;

import dev.tracemalloc.internal.agent.jvm.Privileged;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.tracer.Tracer;

/** Runs before the program's own shutdown hooks, which often free the evidence. */
record ExitHook(Tracer tracer) implements Runnable {
  @Override
  public void run() {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      Privileged.run(
          new Runnable() {
            @Override
            public void run() {
              tracer.exiting();
            }
          });
    } catch (RuntimeException | Error unreportable) {
      // Even the warning failed. Thrown from here, it would make System.exit return.
    } finally {
      thread.unmute();
    }
  }
}
