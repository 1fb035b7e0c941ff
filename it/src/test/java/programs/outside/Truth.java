package programs.outside;

import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;

/** Writes a snapshot with what the JVM's own beans say as its metrics. */
final class Truth {
  private Truth() {}

  static void dump(String folder, String name) throws IOException {
    Tracemalloc.addMetric("threads", Truth::threads);
    Tracemalloc.addMetric(
        "classes", ManagementFactory.getClassLoadingMXBean()::getLoadedClassCount);
    Tracemalloc.addMetric("metaspace", Truth::metaspace);
    Tracemalloc.takeSnapshot().dump(Path.of(folder, name));
  }

  private static long threads() {
    long tracers = 0;
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    for (ThreadInfo thread : bean.getThreadInfo(bean.getAllThreadIds())) {
      tracers += thread.getThreadName().startsWith("tracemalloc-") ? 1 : 0;
    }
    return bean.getThreadCount() - tracers;
  }

  private static long metaspace() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getName().equals("Metaspace")) {
        return pool.getUsage().getCommitted();
      }
    }
    throw new IllegalStateException("this JVM has no Metaspace");
  }
}
