package dev.tracemalloc.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;

/** Reads sizes and times as options give them: a number, perhaps with a fraction, and a unit. */
public final class Quantities {
  private static final String SIZE =
      "is not a size; use a number of bytes, or one with k, m, g or t, such as 512k or 1.5MiB";
  private static final String TIME =
      "is not a time; use a number with ms, s, m or h, such as 500ms or 10s";

  private Quantities() {}

  /**
   * Returns the bytes in such as {@code 100}, {@code 512k}, {@code 2 MB} or {@code 1.5GiB}. Every
   * unit is a power of 1024.
   *
   * @throws IllegalArgumentException with a message that quotes the text and gives valid forms
   */
  public static long parseSize(String text) {
    int shift =
        switch (unit(text)) {
          case "", "b" -> 0;
          case "k", "kb", "kib" -> 10;
          case "m", "mb", "mib" -> 20;
          case "g", "gb", "gib" -> 30;
          case "t", "tb", "tib" -> 40;
          default -> throw refuse(text, SIZE);
        };
    return scale(text, 1L << shift, SIZE);
  }

  /**
   * Returns the time in such as {@code 500ms}, {@code 10s}, {@code 1.5m} or {@code 2h}. A number
   * with no unit is seconds.
   *
   * @throws IllegalArgumentException with a message that quotes the text and gives valid forms
   */
  public static Duration parseDuration(String text) {
    long millis =
        switch (unit(text)) {
          case "ms" -> 1;
          case "", "s" -> 1000;
          case "m", "min" -> 60_000;
          case "h" -> 3_600_000;
          default -> throw refuse(text, TIME);
        };
    return Duration.ofNanos(scale(text, millis * 1_000_000, TIME));
  }

  private static String number(String text) {
    String bare = text.strip();
    int end = 0;
    while (end < bare.length() && "0123456789.".indexOf(bare.charAt(end)) >= 0) {
      end++;
    }
    return bare.substring(0, end);
  }

  private static String unit(String text) {
    return text.strip().substring(number(text).length()).strip().toLowerCase(Locale.ROOT);
  }

  private static long scale(String text, long factor, String advice) {
    try {
      // Rounding up keeps a small quantity from becoming 0, which often means "off".
      return new BigDecimal(number(text))
          .multiply(BigDecimal.valueOf(factor))
          .setScale(0, RoundingMode.CEILING)
          .longValueExact();
    } catch (NumberFormatException e) {
      throw refuse(text, advice);
    } catch (ArithmeticException e) {
      throw refuse(text, "is too large");
    }
  }

  private static IllegalArgumentException refuse(String text, String why) {
    return new IllegalArgumentException("'" + text + "' " + why);
  }
}
