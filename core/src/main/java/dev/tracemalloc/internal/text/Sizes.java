package dev.tracemalloc.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Sizes as CPython prints them. {@code String.format} would round half up and follow the locale.
 */
public final class Sizes {
  private static final String[] UNITS = {"B", "KiB", "MiB", "GiB", "TiB"};
  private static final long LARGEST_EXACT_DOUBLE = 1L << 53;

  private Sizes() {}

  /** Returns such as {@code 9999 B}, {@code 10.5 KiB} or {@code 250 MiB}. */
  public static String format(long bytes) {
    return inUnits((double) bytes);
  }

  /** Like {@link #format}, with a plus sign unless negative. */
  public static String signed(long bytes) {
    return (bytes < 0 ? "" : "+") + format(bytes);
  }

  /** Returns the number with a plus sign unless negative. */
  public static String signedCount(long count) {
    return (count < 0 ? "" : "+") + count;
  }

  /** Formats {@code bytes / count}. The count must be positive. */
  public static String average(long bytes, long count) {
    if (bytes <= LARGEST_EXACT_DOUBLE && count <= LARGEST_EXACT_DOUBLE) {
      return inUnits((double) bytes / count);
    }
    // Python divides integers first and rounds once.
    return inUnits(
        BigDecimal.valueOf(bytes)
            .divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
            .doubleValue());
  }

  private static String inUnits(double bytes) {
    double value = bytes;
    int unit = 0;
    while (Math.abs(value) >= 10 * 1024 && unit < UNITS.length - 1) {
      value /= 1024;
      unit++;
    }
    int decimals = unit > 0 && Math.abs(value) < 100 ? 1 : 0;
    BigDecimal rounded = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return rounded.toPlainString() + " " + UNITS[unit];
  }
}
