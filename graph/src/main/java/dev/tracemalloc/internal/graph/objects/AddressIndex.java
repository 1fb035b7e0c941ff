package dev.tracemalloc.internal.graph.objects;

import dev.tracemalloc.internal.graph.tables.LongMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers objects by address. It keeps a bit for each place where an object may start, in pages
 * that exist only where objects do. An object's number is the count of the bits before its own.
 */
final class AddressIndex {
  private static final int ALIGNMENT_BITS = 3;
  private static final int PAGE_BITS = 11;
  private static final int WORDS = 1 << (PAGE_BITS - 6);

  // In a page, each word of bits is followed by the count of all the bits before it.
  private final List<long[]> pages = new ArrayList<>();
  private final LongMap pageNumbers = new LongMap();
  private long lastKey = -1;
  private long @Nullable [] lastPage;
  private long allBits;

  void add(long address) {
    allBits |= address;
    long slot = slotOf(address);
    long[] page = page(slot);
    if (page == null) {
      page = new long[2 * WORDS];
      pages.add(page);
      pageNumbers.put(slot >>> PAGE_BITS, pages.size());
      lastPage = page;
    }
    page[wordOf(slot)] |= 1L << slot;
  }

  /** Gives out the numbers, after the last {@link #add}. Returns how many there are. */
  long finish() {
    long count = 0;
    for (long[] page : pages) {
      for (int word = 0; word < page.length; word += 2) {
        page[word + 1] = count;
        count += Long.bitCount(page[word]);
      }
    }
    return count;
  }

  /** Returns the number of the object at an address, or {@link HeapGraph#NONE}. */
  int numberOf(long address) {
    long slot = slotOf(address);
    long[] page = address == 0 ? null : page(slot);
    if (page == null) {
      return HeapGraph.NONE;
    }
    int word = wordOf(slot);
    long bit = 1L << slot;
    return (page[word] & bit) == 0
        ? HeapGraph.NONE
        : (int) page[word + 1] + Long.bitCount(page[word] & (bit - 1));
  }

  /** Returns the largest power of two that divides every address. */
  long alignment() {
    return Long.lowestOneBit(allBits);
  }

  // Rotated, not shifted, so that addresses that are not aligned stay distinct.
  private static long slotOf(long address) {
    return Long.rotateRight(address, ALIGNMENT_BITS);
  }

  private static int wordOf(long slot) {
    return 2 * ((int) (slot >>> 6) & (WORDS - 1));
  }

  private long @Nullable [] page(long slot) {
    long key = slot >>> PAGE_BITS;
    if (key != lastKey) {
      int number = (int) pageNumbers.get(key);
      lastPage = number == 0 ? null : pages.get(number - 1);
      lastKey = key;
    }
    return lastPage;
  }
}
