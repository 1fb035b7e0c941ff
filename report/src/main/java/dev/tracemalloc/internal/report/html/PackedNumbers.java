package dev.tracemalloc.internal.report.html;

import java.util.Arrays;

/**
 * A column of numbers as text, in a quarter of the room that JSON takes. packed.js reads it.
 *
 * <p>The first letter is "v" for values and "d" for the differences between them. Each run of equal
 * numbers follows as its magnitude times four, plus two if negative, plus one if the run's length
 * comes next. Those are written five bits to a digit, the lowest first, with 32 added to all digits
 * but the last.
 */
final class PackedNumbers {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

  /**
   * A script's numbers have 53 bits, and one rounded difference would spoil all values after it.
   */
  private static final long MOST_EXACT = 1L << 51;

  private PackedNumbers() {}

  static String of(long[] values) {
    String plain = pack('v', values);
    if (Arrays.stream(values).anyMatch(value -> Math.abs(value) > MOST_EXACT)) {
      return plain;
    }
    long[] differences = new long[values.length];
    Arrays.setAll(differences, i -> values[i] - (i == 0 ? 0 : values[i - 1]));
    String relative = pack('d', differences);
    return relative.length() < plain.length() ? relative : plain;
  }

  private static String pack(char mode, long[] numbers) {
    StringBuilder text = new StringBuilder().append(mode);
    for (int start = 0, end = 0; start < numbers.length; start = end) {
      while (end < numbers.length && numbers[end] == numbers[start]) {
        end++;
      }
      long magnitude = Math.abs(numbers[start]);
      boolean isRun = end - start > 1;
      int lowest = (int) (magnitude & 7) << 2 | (numbers[start] < 0 ? 2 : 0) | (isRun ? 1 : 0);
      append(text, lowest, magnitude >>> 3);
      if (isRun) {
        append(text, (end - start) & 31, (end - start) >>> 5);
      }
    }
    return text.toString();
  }

  /** The lowest digit comes apart from the rest, as the flags leave a long too few bits. */
  private static void append(StringBuilder text, int lowest, long higher) {
    int digit = lowest;
    for (long rest = higher; rest != 0; rest >>>= 5) {
      text.append(DIGITS.charAt(digit + 32));
      digit = (int) (rest & 31);
    }
    text.append(DIGITS.charAt(digit));
  }
}
