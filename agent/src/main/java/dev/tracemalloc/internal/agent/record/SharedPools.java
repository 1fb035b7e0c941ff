package dev.tracemalloc.internal.agent.record;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;

/** Knows the threads that a task starts only by chance, and that go on to serve everybody. */
final class SharedPools {
  private SharedPools() {}

  /**
   * Whether the child works for the common pool, or for the pool that runs the task. That pool adds
   * a worker whenever the task blocks, and gives it other tasks.
   */
  static boolean own(Thread child, ThreadState parent) {
    if (!(child instanceof ForkJoinWorkerThread worker)) {
      return false;
    }
    return worker.getPool() == ForkJoinPool.commonPool()
        || (!parent.inheritedTask
            && Thread.currentThread() instanceof ForkJoinWorkerThread current
            && current.getPool() == worker.getPool());
  }
}
