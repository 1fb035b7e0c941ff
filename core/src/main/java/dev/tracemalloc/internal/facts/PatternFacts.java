package dev.tracemalloc.internal.facts;

/** Facts about the patterns in the agent's options. */
public final class PatternFacts {
  /** The warning about an {@code include=} that has matched nothing, and so may hide any growth. */
  public static final String UNMATCHED_INCLUDE = "unmatched_include";

  private PatternFacts() {}
}
