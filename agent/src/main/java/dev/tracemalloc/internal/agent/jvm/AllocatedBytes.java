package dev.tracemalloc.internal.agent.jvm;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * All that the calling thread has allocated, by the JVM's own count. It is -1 on a virtual thread,
 * and for a moment at first: loading the count's classes would hold the program's start up.
 */
public final class AllocatedBytes implements LongSupplier, Runnable {
  private volatile @Nullable ThreadMXBean threads;

  private AllocatedBytes() {}

  /** Returns null in a runtime without the module jdk.management. */
  public static @Nullable LongSupplier find() {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return null;
    }
    AllocatedBytes count = new AllocatedBytes();
    TracerThreads.start("sampler", count);
    return count;
  }

  @Override
  public void run() {
    try {
      ThreadMXBean bean = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      // Once here, so that nothing is left to link inside an event.
      var unused = bean.getCurrentThreadAllocatedBytes();
      threads = bean;
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // Events go uncorrected, as those of virtual threads do.
    }
  }

  @Override
  public long getAsLong() {
    ThreadMXBean bean = threads;
    return bean == null ? -1 : bean.getCurrentThreadAllocatedBytes();
  }
}
