package dev.tracemalloc;

import dev.tracemalloc.internal.text.Quantities;
import dev.tracemalloc.internal.text.Sizes;

/** Reads and prints sizes as the options and the reports do, in every locale. */
public final class ByteSizes {
  private ByteSizes() {}

  /**
   * Returns the bytes in such as {@code 100}, {@code 512k}, {@code 2 MB} or {@code 1.5GiB}. Every
   * unit is a power of 1024.
   *
   * @throws IllegalArgumentException with a message that quotes the text and gives valid forms
   */
  public static long parse(String text) {
    return Quantities.parseSize(text);
  }

  /** Returns such as {@code 9999 B}, {@code 10.5 KiB} or {@code 250 MiB}. */
  public static String format(long bytes) {
    return Sizes.format(bytes);
  }
}
