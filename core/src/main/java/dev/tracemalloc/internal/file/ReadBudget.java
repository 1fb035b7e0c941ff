package dev.tracemalloc.internal.file;

/** Stops a reader before a file fills the heap, which may be a traced program's. */
final class ReadBudget {
  private final long limit;
  private long used;

  ReadBudget(long limit) {
    this.limit = limit;
  }

  static ReadBudget ofHeap() {
    return new ReadBudget(Runtime.getRuntime().maxMemory() / 4 * 3);
  }

  /** Accounts for about this many bytes that the reader is going to keep. */
  void spend(long bytes) throws FormatException {
    used += bytes;
    if (used > limit) {
      throw new FormatException(
          "the file is too large: it needs over "
              + (limit >> 20)
              + " MiB of memory; if it is a real snapshot, give Java more with -Xmx");
    }
  }

  void refund(long bytes) {
    used -= bytes;
  }
}
