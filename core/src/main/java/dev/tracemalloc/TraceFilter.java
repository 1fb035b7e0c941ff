package dev.tracemalloc;

/** A rule for {@link Snapshot#filterTraces}. */
public sealed interface TraceFilter permits Filter, DomainFilter {
  /** Returns true if the filter keeps what it matches, and false if it drops it. */
  boolean inclusive();

  /** Returns whether the rule describes such a trace, be it to keep it or to drop it. */
  boolean matches(int domain, Traceback traceback);
}
