package dev.tracemalloc.internal.graph.tables;

/** A bit for each object. Unlike {@code BitSet}, it takes constant time to clear one. */
public final class Bits {
  private final long[] words;

  public Bits(int count) {
    words = new long[(count >>> 6) + 1];
  }

  public boolean get(int index) {
    return (words[index >>> 6] & (1L << index)) != 0;
  }

  public void set(int index, boolean value) {
    long word = words[index >>> 6];
    words[index >>> 6] = value ? word | (1L << index) : word & ~(1L << index);
  }
}
