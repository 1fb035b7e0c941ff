package dev.tracemalloc.internal.agent.record;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * The closed chunks of a table, by age. It can be held softly, so that the JVM takes it back before
 * it would let the program run out of memory.
 */
final class Shelf {
  /** The lists themselves. */
  static final class Lists {
    /** Chunks that have seen few collections: most deaths are here. */
    final ChunkList recent = new ChunkList();

    final ChunkList settled = new ChunkList();
  }

  private final SoftReference<Lists> soft;

  @SuppressWarnings("UnusedVariable") // Holding it is its use.
  private @Nullable Lists pinned;

  Shelf() {
    Lists lists = new Lists();
    pinned = lists;
    soft = new SoftReference<>(lists);
  }

  /** Returns null once the JVM has taken the lists. */
  @Nullable Lists get() {
    Lists lists = soft.get();
    Vm.keepFresh(soft);
    return lists;
  }

  void pin(boolean strongly) {
    pinned = strongly ? get() : null;
  }
}
