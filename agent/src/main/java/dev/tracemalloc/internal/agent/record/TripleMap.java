package dev.tracemalloc.internal.agent.record;

import jdk.internal.vm.annotation.ForceInline;

/**
 * A map from three ints to an int other than zero. Any thread may read it with no lock while one
 * thread at a time adds to it; a reader that races with the writer sees a miss at worst.
 */
final class TripleMap {
  private static final int SPARSE_ENTRIES = 1 << 13;

  // Two longs an entry, each written once: (a, b), then (c, value).
  private volatile long[] slots = new long[32];
  private int size;

  /** Returns zero when the key is absent. */
  @ForceInline
  int get(int a, int b, int c) {
    long[] table = slots;
    long first = pair(a, b);
    int mask = table.length - 2;
    for (int i = hash(first, c) & mask; ; i = (i + 2) & mask) {
      long second = table[i + 1];
      Vm.UNSAFE.loadFence();
      if (second == 0 || (table[i] == first && (int) (second >>> 32) == c)) {
        return (int) second;
      }
    }
  }

  /** Adds a key that is absent. */
  void put(int a, int b, int c, int value) {
    long[] table = slots;
    // A small table stays sparse, since each further probe is a mispredicted branch.
    int entries = table.length / 2;
    if (size >= (entries < SPARSE_ENTRIES ? entries / 4 : entries / 8 * 5)) {
      long[] larger = new long[table.length * 2];
      for (int i = 0; i < table.length; i += 2) {
        if (table[i + 1] != 0) {
          insert(larger, table[i], table[i + 1]);
        }
      }
      slots = larger;
      table = larger;
    }
    size++;
    insert(table, pair(a, b), pair(c, value));
  }

  long footprint() {
    return 8L * slots.length;
  }

  private static void insert(long[] table, long first, long second) {
    int mask = table.length - 2;
    int i = hash(first, (int) (second >>> 32)) & mask;
    while (table[i + 1] != 0) {
      i = (i + 2) & mask;
    }
    table[i] = first;
    Vm.UNSAFE.storeFence();
    table[i + 1] = second;
  }

  private static long pair(int high, int low) {
    return ((long) high << 32) | (low & 0xFFFFFFFFL);
  }

  private static int hash(long first, int c) {
    long mixed = (first + c * 0x632BE59BD9B4E019L) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> 32) ^ (int) (mixed >>> 47);
  }
}
