package dev.tracemalloc.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A list whose items are found by a hash that the caller makes. A map would need two more objects
 * for each, and collecting those takes a third of the time to read a large file.
 */
final class HashedList<T> {
  static final int ABSENT = -1;

  /** Unknown to whoever wrote the file, who so cannot make its hashes collide. */
  private static final long SEED = System.nanoTime() * 0x9E3779B97F4A7C15L;

  private final List<T> items = new ArrayList<>();

  /** Each has half of a hash, and below that an index plus one. At most half are used. */
  private long[] slots = new long[16];

  /** Adds a number to a hash. Begin with zero. */
  static long mix(long hash, long number) {
    long mixed = ((hash ^ SEED) + number) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 29);
  }

  List<T> items() {
    return items;
  }

  /** Returns the index of an item with this hash that passes the test, or {@link #ABSENT}. */
  int find(long hash, Predicate<T> same) {
    for (int at = home(hash); slots[at] != 0; at = next(at)) {
      int index = (int) slots[at] - 1;
      if (slots[at] >>> 32 == hash >>> 32 && same.test(items.get(index))) {
        return index;
      }
    }
    return ABSENT;
  }

  void add(long hash, T item) {
    items.add(item);
    if (items.size() > slots.length / 2) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long slot : old) {
        if (slot != 0) {
          place(slot);
        }
      }
    }
    place((hash >>> 32 << 32) | items.size());
  }

  private void place(long slot) {
    int at = home(slot);
    while (slots[at] != 0) {
      at = next(at);
    }
    slots[at] = slot;
  }

  private int home(long hash) {
    return (int) (hash >>> 32) & (slots.length - 1);
  }

  private int next(int at) {
    return (at + 1) & (slots.length - 1);
  }
}
