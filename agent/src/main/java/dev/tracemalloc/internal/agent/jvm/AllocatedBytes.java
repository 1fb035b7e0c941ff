package dev.tracemalloc.internal.agent.jvm;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** All that the calling thread has allocated, by the JVM's own count; -1 for a virtual thread. */
public final class AllocatedBytes implements LongSupplier {
  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private AllocatedBytes() {}

  /** Returns null in a runtime without the module jdk.management. */
  public static @Nullable LongSupplier find() {
    return ModuleLayer.boot().findModule("jdk.management").isEmpty() ? null : new AllocatedBytes();
  }

  @Override
  public long getAsLong() {
    return threads.getCurrentThreadAllocatedBytes();
  }
}
