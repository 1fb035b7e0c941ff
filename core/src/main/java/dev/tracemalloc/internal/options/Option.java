package dev.tracemalloc.internal.options;

import dev.tracemalloc.internal.text.Quantities;
import java.util.Locale;

/** The agent's options, and the values that each one takes. */
public enum Option {
  FRAMES(Kind.FRAMES),

  /**
   * What the agent and the CLI fall back on. Unlike {@code frames} it does not ask for the heap.
   */
  DEFAULT_FRAMES(Kind.FRAMES),
  OUT(Kind.FILE),
  EXIT_OUT(Kind.FILE),
  SAMPLE(Kind.SIZE),
  RESOURCE(Kind.PATTERN),
  INCLUDE(Kind.PATTERN),
  EXCLUDE(Kind.PATTERN),
  MIN_SIZE(Kind.SIZE),
  JDK_FRAMES(Kind.FLAG),
  MAX_MEMORY(Kind.SIZE),
  EVERY(Kind.TIME),
  KEEP(Kind.COUNT),
  TOP(Kind.TIME),
  THRESHOLD(Kind.SIZE_OR_PERCENT),
  OOM(Kind.FILE),
  PEAK(Kind.PERCENT),
  PEAK_OUT(Kind.FILE),
  DEBUG(Kind.FLAG),
  DEV(Kind.DEV),
  HOLDERS(Kind.FLAG),
  APP(Kind.PATTERN),
  SAMPLER(Kind.SAMPLER),
  COLLECT(Kind.COLLECT),
  TUNE(Kind.FLAG);

  private enum Kind {
    FRAMES("1 to 65535"),
    COUNT("a whole number from 1"),
    FILE("a file name"),
    PATTERN("a pattern, such as com/acme/*"),
    SIZE("a size above zero, such as 512k or 64m"),
    TIME("a time above zero, such as 500ms, 30s, 5m or 1h"),
    PERCENT("1% to 100%"),
    SIZE_OR_PERCENT("a size such as 512m, or 1% to 100% of the heap"),
    FLAG("it with no value"),
    SAMPLER("jvm or bytecode"),
    COLLECT("full or concurrent"),
    DEV("dev or dev=error");

    private final String valid;

    Kind(String valid) {
      this.valid = valid;
    }
  }

  private final Kind kind;

  Option(Kind kind) {
    this.kind = kind;
  }

  /** The name as it is typed. */
  public String text() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the first release of the API knows this option. It throws on any other name. */
  public boolean isInFirstRelease() {
    return compareTo(DEV) <= 0;
  }

  public boolean repeats() {
    return kind == Kind.PATTERN;
  }

  /** Returns the value, or throws IllegalArgumentException with the valid ones. */
  public String check(String value) {
    String problem;
    try {
      problem = isValid(value) ? null : "is out of range";
    } catch (IllegalArgumentException e) {
      problem = "is not valid";
    }
    if (problem == null) {
      return value;
    }
    String subject =
        value.isEmpty()
            ? text() + " needs a value"
            : text() + "=" + OptionText.printable(value) + " " + problem;
    throw new IllegalArgumentException(subject + "; use " + kind.valid);
  }

  /** Reads "10%" or "10". */
  public static double percentOf(String text) {
    return new java.math.BigDecimal(
            text.endsWith("%") ? text.substring(0, text.length() - 1) : text)
        .doubleValue();
  }

  private boolean isValid(String value) {
    return switch (kind) {
      case FRAMES -> Long.parseLong(value) >= 1 && Long.parseLong(value) <= 65535;
      case COUNT -> Integer.parseInt(value) >= 1;
      case FILE, PATTERN -> !value.isEmpty();
      case SIZE -> Quantities.parseSize(value) >= (this == MIN_SIZE ? 0 : 1);
      case TIME -> Quantities.parseDuration(value).toMillis() > 0;
      case PERCENT -> isPercent(value);
      case SIZE_OR_PERCENT ->
          value.endsWith("%") ? isPercent(value) : Quantities.parseSize(value) > 0;
      case SAMPLER -> value.equals("jvm") || value.equals("bytecode");
      case COLLECT -> value.equals("full") || value.equals("concurrent");
      case FLAG, DEV -> {
        if (!value.isEmpty() && !(kind == Kind.DEV && value.equals("error"))) {
          throw new IllegalArgumentException(value);
        }
        yield true;
      }
    };
  }

  private static boolean isPercent(String value) {
    return percentOf(value) >= 1 && percentOf(value) <= 100;
  }
}
