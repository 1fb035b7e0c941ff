package dev.tracemalloc.internal.agent.record;

/** Decides, once for each traceback and type, whether its allocations are traced. */
public interface SiteFilter {
  /** Runs inside a hook: it must not block or load a class. Site 0 is an unknown line. */
  boolean accepts(int mostRecentSite);
}
