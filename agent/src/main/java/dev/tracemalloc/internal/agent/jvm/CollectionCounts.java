package dev.tracemalloc.internal.agent.jvm;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How often a collector with a young and an old generation has stopped the program for each. */
final class CollectionCounts {
  private static final List<String> YOUNG = List.of("G1 Young Generation", "PS Scavenge", "Copy");
  private static final List<String> FULL =
      List.of("G1 Old Generation", "PS MarkSweep", "MarkSweepCompact");

  private final GarbageCollectorMXBean young;
  private final GarbageCollectorMXBean full;

  private CollectionCounts(GarbageCollectorMXBean young, GarbageCollectorMXBean full) {
    this.young = young;
    this.full = full;
  }

  /** Returns null for other collectors, and in a runtime without the module jdk.management. */
  static @Nullable CollectionCounts find() {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return null;
    }
    GarbageCollectorMXBean young = null;
    GarbageCollectorMXBean full = null;
    for (GarbageCollectorMXBean bean : ManagementFactory.getGarbageCollectorMXBeans()) {
      young = YOUNG.contains(bean.getName()) ? bean : young;
      full = FULL.contains(bean.getName()) ? bean : full;
    }
    return young == null || full == null ? null : new CollectionCounts(young, full);
  }

  boolean isG1() {
    return young.getName().startsWith("G1");
  }

  long young() {
    return young.getCollectionCount();
  }

  long full() {
    return full.getCollectionCount();
  }
}
