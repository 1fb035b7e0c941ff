package dev.tracemalloc.internal.report.findings;

import java.util.List;
import java.util.Locale;

/** The answer to "does it leak?". */
public enum Verdict {
  LEAK,
  /** Nothing keeps growing, and the evidence could have shown it. */
  CLEAN,
  UNKNOWN;

  static Verdict of(List<Finding> findings, List<String> reasons) {
    return !findings.isEmpty() ? LEAK : reasons.isEmpty() ? CLEAN : UNKNOWN;
  }

  /** Returns the name that JSON uses. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
