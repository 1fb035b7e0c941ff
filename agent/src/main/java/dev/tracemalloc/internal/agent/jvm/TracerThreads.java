package dev.tracemalloc.internal.agent.jvm;

import dev.tracemalloc.internal.agent.record.Threads;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.misc.InnocuousThread;

/** Makes the tracer's threads. */
public final class TracerThreads {
  private static volatile Thread[] started = {};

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
    remember(thread);
    return thread;
  }

  /** Those that are alive, and some that have ended. Asking allocates nothing. */
  static Thread[] all() {
    return started;
  }

  private static synchronized void remember(Thread thread) {
    List<Thread> alive = new ArrayList<>();
    alive.add(thread);
    for (Thread earlier : started) {
      if (earlier.isAlive()) {
        alive.add(earlier);
      }
    }
    started = alive.toArray(new Thread[0]);
  }
}
