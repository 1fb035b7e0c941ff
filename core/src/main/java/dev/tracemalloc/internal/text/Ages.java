package dev.tracemalloc.internal.text;

/** The bands in which reports show ages. They are the same in every snapshot, so they compare. */
public final class Ages {
  private static final long MINUTE = 60;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;
  private static final long[] STEPS = {0, 1, 2, 5, 10, 20, 30};
  private static final long[] HOURS = {1, 2, 3, 6, 12};

  private Ages() {}

  /** Returns the seconds at which an age's band starts, or -1 for an unknown age. */
  public static long bandStart(long ageMillis) {
    long start = ageMillis < 0 ? -1 : 0;
    while (start >= 0 && after(start) <= ageMillis / 1000) {
      start = after(start);
    }
    return start;
  }

  /** Returns the name of an age's band, such as {@code 10s to 20s}. */
  public static String band(long ageMillis) {
    long start = bandStart(ageMillis);
    if (start < 0) {
      return "<unknown age>";
    }
    return start == 0 ? "under 1s" : text(start) + " to " + text(after(start));
  }

  /** Rounds an age down to a tenth of its band. An unknown age stays so. */
  public static long roundDown(long ageMillis) {
    long start = bandStart(ageMillis);
    return start < 0
        ? ageMillis
        : ageMillis - (ageMillis - 1000 * start) % (100 * (after(start) - start));
  }

  /** Returns a number by which the names of bands sort: youngest first, and the unknown last. */
  public static long rank(String band) {
    for (long start = 0; start < Long.MAX_VALUE / 1000; start = after(start)) {
      if (band(start * 1000).equals(band)) {
        return start;
      }
    }
    return Long.MAX_VALUE;
  }

  private static long after(long seconds) {
    if (seconds >= DAY) {
      return 2 * seconds;
    }
    long unit = unitOf(seconds);
    for (long step : unit == HOUR ? HOURS : STEPS) {
      if (step * unit > seconds) {
        return step * unit;
      }
    }
    return unit == HOUR ? DAY : 60 * unit;
  }

  private static long unitOf(long seconds) {
    return seconds >= DAY ? DAY : seconds >= HOUR ? HOUR : seconds >= MINUTE ? MINUTE : 1;
  }

  private static String text(long seconds) {
    long unit = unitOf(seconds);
    return seconds / unit + (unit == DAY ? "d" : unit == HOUR ? "h" : unit == MINUTE ? "m" : "s");
  }
}
