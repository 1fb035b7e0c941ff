package dev.tracemalloc.internal.agent.record;

/** A test of a line of code, such as whether it is traced or is the user's own. */
public interface SiteFilter {
  /** Runs inside a hook: it must not block or load a class. Site 0 is an unknown line. */
  boolean accepts(int site);
}
