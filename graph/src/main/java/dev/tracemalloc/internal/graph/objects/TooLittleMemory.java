package dev.tracemalloc.internal.graph.objects;

import dev.tracemalloc.internal.graph.records.DumpException;
import dev.tracemalloc.internal.text.Sizes;

/** Says that this JVM's heap is too small for a dump, and how large a heap would do. */
public final class TooLittleMemory extends DumpException {
  private static final long serialVersionUID = 1;

  private final long needed;

  public TooLittleMemory(long needed, long available) {
    super(
        "analysing it takes about "
            + Sizes.format(needed)
            + " of heap, and Java has "
            + Sizes.format(available)
            + "; set JDK_JAVA_OPTIONS=-Xmx"
            + ((needed >> 20) + 1)
            + "m, or use a machine with more memory");
    this.needed = needed;
  }

  /** Returns the heap that would do, in bytes. */
  public long needed() {
    return needed;
  }
}
