package dev.tracemalloc.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Reads sizes and times as options give them: a number, perhaps with a fraction, and a unit. */
public final class Quantities {
  private static final String SIZE =
      "is not a size; use a number of bytes, or one with k, m, g or t, such as 512k or 1.5MiB";
  private static final String TIME =
      "is not a time; use a number with ms, s, m, h or d, such as 500ms, 10s or 1h30m";

  private static final List<String> PLAIN_SIZE_UNITS =
      List.of("", "b", "k", "kb", "kib", "m", "mb", "mib", "g", "gb", "gib", "t", "tb", "tib");
  private static final List<String> PLAIN_TIME_UNITS = List.of("", "ms", "s", "m", "min", "h");
  private static final String DIGITS = "0123456789._";

  private Quantities() {}

  /**
   * Returns the bytes in such as {@code 100}, {@code 512k}, {@code 2 MB}, {@code 512Mi} or {@code
   * 1.5GiB}. Every unit is a power of 1024.
   *
   * @throws IllegalArgumentException with a message that quotes the text and gives valid forms
   */
  public static long parseSize(String text) {
    int shift =
        switch (unit(text)) {
          case "", "b", "byte", "bytes" -> 0;
          case "k", "kb", "ki", "kib" -> 10;
          case "m", "mb", "mi", "mib" -> 20;
          case "g", "gb", "gi", "gib" -> 30;
          case "t", "tb", "ti", "tib" -> 40;
          default -> throw refuse(text, SIZE);
        };
    return scale(text, number(text), 1L << shift, SIZE);
  }

  /**
   * Returns the time in such as {@code 500ms}, {@code 30 seconds}, {@code 1.5m}, {@code 1h30m} or
   * {@code PT30S}. A number with no unit is seconds.
   *
   * @throws IllegalArgumentException with a message that quotes the text and gives valid forms
   */
  public static Duration parseDuration(String text) {
    String rest = text.strip();
    if (rest.startsWith("P") || rest.startsWith("p")) {
      return parseIso(text);
    } else if (unit(text).isEmpty()) {
      return Duration.ofNanos(scale(text, number(text), nanosIn("s", text), TIME));
    }
    Duration sum = Duration.ZERO;
    while (!rest.isEmpty()) {
      int end = number(rest).length();
      while (end < rest.length() && DIGITS.indexOf(rest.charAt(end)) < 0) {
        end++;
      }
      String part = rest.substring(0, end);
      sum = sum.plusNanos(scale(text, number(part), nanosIn(unit(part), text), TIME));
      rest = rest.substring(end);
    }
    return inRange(sum, text);
  }

  /** Returns a valid size as one number with a short unit, which every release reads. */
  public static String plainSize(String text) {
    return isPlain(text, PLAIN_SIZE_UNITS) ? text : Long.toString(parseSize(text));
  }

  /** The same as {@link #plainSize}, for a time. */
  public static String plainDuration(String text) {
    return isPlain(text, PLAIN_TIME_UNITS)
        ? text
        : Long.toString(parseDuration(text).toMillis()).concat("ms");
  }

  private static boolean isPlain(String text, List<String> units) {
    return units.contains(unit(text)) && text.indexOf('_') < 0;
  }

  private static long nanosIn(String unit, String text) {
    TimeUnit known =
        switch (unit) {
          case "ms", "msec", "msecs", "millis", "millisecond", "milliseconds" ->
              TimeUnit.MILLISECONDS;
          case "s", "sec", "secs", "second", "seconds" -> TimeUnit.SECONDS;
          case "m", "min", "mins", "minute", "minutes" -> TimeUnit.MINUTES;
          case "h", "hr", "hrs", "hour", "hours" -> TimeUnit.HOURS;
          case "d", "day", "days" -> TimeUnit.DAYS;
          default -> throw refuse(text, TIME);
        };
    return known.toNanos(1);
  }

  private static Duration parseIso(String text) {
    try {
      return inRange(Duration.parse(text.strip()), text);
    } catch (DateTimeParseException e) {
      throw refuse(text, TIME);
    }
  }

  private static Duration inRange(Duration time, String text) {
    if (time.isNegative() || time.compareTo(Duration.ofNanos(Long.MAX_VALUE)) > 0) {
      throw refuse(text, time.isNegative() ? TIME : "is too large");
    }
    return time;
  }

  private static String number(String text) {
    String bare = text.strip();
    int end = 0;
    while (end < bare.length() && DIGITS.indexOf(bare.charAt(end)) >= 0) {
      end++;
    }
    return bare.substring(0, end);
  }

  private static String unit(String text) {
    return text.strip().substring(number(text).length()).strip().toLowerCase(Locale.ROOT);
  }

  private static long scale(String text, String number, long factor, String advice) {
    try {
      // Rounding up keeps a small quantity from becoming 0, which often means "off".
      return new BigDecimal(number.replace("_", ""))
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
