package dev.tracemalloc.internal.graph.tables;

/** A map from long to long, in which a missing key has the value 0. */
public final class LongMap {
  /** Takes one entry. */
  public interface Visitor {
    void entry(long key, long value);
  }

  // A key, then its value. A slot whose value is 0 is free, so 0 cannot be stored.
  private long[] slots = new long[32];
  private int size;

  public long get(long key) {
    return slots[find(key) + 1];
  }

  /** Sets a value, which must not be 0. */
  public void put(long key, long value) {
    store(find(key), key, value);
  }

  /** Adds a positive amount to a value. */
  public void add(long key, long amount) {
    int slot = find(key);
    store(slot, key, slots[slot + 1] + amount);
  }

  public int size() {
    return size;
  }

  /** Visits the entries in no set order. */
  public void forEach(Visitor visitor) {
    for (int slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot + 1] != 0) {
        visitor.entry(slots[slot], slots[slot + 1]);
      }
    }
  }

  private int find(long key) {
    int mask = slots.length - 2;
    long hash = (key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L;
    int slot = (int) (hash >>> 32) & mask;
    while (slots[slot + 1] != 0 && slots[slot] != key) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void store(int slot, long key, long value) {
    boolean added = slots[slot + 1] == 0;
    slots[slot] = key;
    slots[slot + 1] = value;
    if (added && ++size > slots.length / 3) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (int from = 0; from < old.length; from += 2) {
        if (old[from + 1] != 0) {
          int to = find(old[from]);
          slots[to] = old[from];
          slots[to + 1] = old[from + 1];
        }
      }
    }
  }
}
