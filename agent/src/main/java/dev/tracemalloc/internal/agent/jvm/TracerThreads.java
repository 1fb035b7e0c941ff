package dev.tracemalloc.internal.agent.jvm;

import dev.tracemalloc.internal.agent.record.Threads;
import jdk.internal.misc.InnocuousThread;

/** Makes the tracer's threads. */
public final class TracerThreads {
  private TracerThreads() {}

  /**
   * Starts a muted daemon thread. It inherits nothing from the caller, so it pins no class loader
   * and is in none of the program's thread groups.
   */
  public static Thread start(String name, Runnable task) {
    Thread thread =
        InnocuousThread.newSystemThread(
            "tracemalloc-" + name,
            new Runnable() {
              @Override
              public void run() {
                Threads.current().mute();
                Privileged.run(task);
              }
            });
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
