package dev.tracemalloc;

/** Which frames of its traceback a trace is charged to. */
public enum Counting {
  /** The most recent frame only, so that the statistics add up to the total. */
  DIRECT,
  /** Every frame, as CPython does: a site that recurs is charged each time. */
  CUMULATIVE,
  /** Every site in the traceback once, however often it recurs, so that none passes the total. */
  INCLUSIVE
}
