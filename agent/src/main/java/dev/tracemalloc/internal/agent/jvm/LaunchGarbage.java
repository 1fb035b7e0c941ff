package dev.tracemalloc.internal.agent.jvm;

import dev.tracemalloc.internal.agent.record.Vm;
import dev.tracemalloc.internal.process.ThisProcess;

/**
 * What the agent's own launch has left in the heap. Rewriting the JDK makes tens of megabytes of
 * garbage, which would pass for objects that are older than the tracing.
 */
public final class LaunchGarbage {
  /** The agent keeps less than this of what it allocates as it launches. */
  private static final long KEPT = 4 << 20;

  private static long liveAtLaunch = Long.MAX_VALUE;
  private static long garbage;
  private static long clock;

  private LaunchGarbage() {}

  /** Not for an attach, during which the program allocates too. */
  public static synchronized void launchBegins() {
    liveAtLaunch = ThisProcess.heapUsed() + KEPT;
  }

  public static synchronized void launchEnded() {
    clock = Vm.collectionClock();
    garbage = Math.max(0, ThisProcess.heapUsed() - liveAtLaunch);
    liveAtLaunch = Long.MAX_VALUE;
  }

  /** The used heap without that garbage. It does not collect. */
  public static synchronized long heapWithout() {
    long used = Math.min(ThisProcess.heapUsed(), liveAtLaunch);
    return clock == Vm.collectionClock() ? used - garbage : used;
  }
}
