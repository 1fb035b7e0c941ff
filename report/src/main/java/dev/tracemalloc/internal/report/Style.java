package dev.tracemalloc.internal.report;

/** The roles that text has in a table, and their terminal colours. */
public enum Style {
  NONE(""),
  HEADING("1"),
  SITE("36"),
  QUIET("2"),
  GROWTH("31"),
  SHRINKAGE("32"),
  NOTICE("33");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  public static Style ofChange(long change) {
    return change > 0 ? GROWTH : change < 0 ? SHRINKAGE : NONE;
  }

  /** Returns the text made safe for a terminal and, if asked, coloured. */
  public String paint(String text, boolean color) {
    String safe = SafeText.of(text);
    return color && this != NONE && !safe.isEmpty()
        ? "\033[" + code + "m" + safe + "\033[0m"
        : safe;
  }
}
