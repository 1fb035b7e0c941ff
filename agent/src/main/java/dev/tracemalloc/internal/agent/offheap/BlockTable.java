package dev.tracemalloc.internal.agent.offheap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hash table by domain and id that works when the heap is full. A block is often freed by a
 * cleaner, where an OutOfMemoryError would end the JVM, so there is no boxed key and no node.
 */
final class BlockTable<E extends BlockTable.Entry> {
  private static final int SMALLEST = 16;

  /** Its key must not change while it is in a table. */
  static class Entry {
    int domain;
    long id;
    @Nullable Entry chain;
  }

  private @Nullable Entry[] slots = new Entry[SMALLEST];
  private volatile int size;

  int size() {
    return size;
  }

  /** Returns the entry that this one replaces. */
  synchronized @Nullable E put(E entry) {
    E replaced = unlink(entry.domain, entry.id);
    link(slots, entry);
    resize(size + (replaced == null ? 1 : 0));
    return replaced;
  }

  @SuppressWarnings("unchecked")
  synchronized @Nullable E get(int domain, long id) {
    Entry entry = slots[slotOf(slots, domain, id)];
    while (entry != null && (entry.id != id || entry.domain != domain)) {
      entry = entry.chain;
    }
    return (E) entry;
  }

  @Nullable E remove(int domain, long id) {
    if (size == 0) {
      return null;
    }
    synchronized (this) {
      E removed = unlink(domain, id);
      resize(size - (removed == null ? 0 : 1));
      return removed;
    }
  }

  @SuppressWarnings("unchecked")
  synchronized List<E> entries() {
    List<E> all = new ArrayList<>(size);
    for (Entry first : slots) {
      for (Entry entry = first; entry != null; entry = entry.chain) {
        all.add((E) entry);
      }
    }
    return all;
  }

  @SuppressWarnings("unchecked")
  private @Nullable E unlink(int domain, long id) {
    int slot = slotOf(slots, domain, id);
    Entry before = null;
    for (Entry entry = slots[slot]; entry != null; before = entry, entry = entry.chain) {
      if (entry.id == id && entry.domain == domain) {
        if (before == null) {
          slots[slot] = entry.chain;
        } else {
          before.chain = entry.chain;
        }
        entry.chain = null;
        return (E) entry;
      }
    }
    return null;
  }

  private void resize(int entries) {
    boolean grew = entries > size;
    size = entries;
    boolean crowded = grew && entries > slots.length;
    if (crowded || (slots.length > SMALLEST && entries == slots.length / 8)) {
      @Nullable Entry[] moved;
      try {
        moved = new Entry[crowded ? 2 * slots.length : slots.length / 2];
      } catch (OutOfMemoryError full) {
        // Longer chains are only slower.
        return;
      }
      for (Entry entry : slots) {
        while (entry != null) {
          Entry following = entry.chain;
          link(moved, entry);
          entry = following;
        }
      }
      slots = moved;
    }
  }

  private static void link(@Nullable Entry[] table, Entry entry) {
    int slot = slotOf(table, entry.domain, entry.id);
    entry.chain = table[slot];
    table[slot] = entry;
  }

  private static int slotOf(@Nullable Entry[] table, int domain, long id) {
    long mixed = (id ^ (id >>> 32) ^ ((long) domain << 20)) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> 32) & (table.length - 1);
  }
}
