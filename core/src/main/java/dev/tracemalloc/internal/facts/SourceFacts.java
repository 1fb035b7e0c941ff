package dev.tracemalloc.internal.facts;

/** Facts about a snapshot that was made from another tool's file. */
public final class SourceFacts {
  /** In place of a sampling interval that the file does not tell. */
  public static final long UNKNOWN_INTERVAL = 1;

  /** How a warning ends that tells of a file with no live memory. */
  public static final String SEE_ALLOCATED = "; see its allocations with --allocated";

  /** Why the live sizes could miss a leak, and what to do. No gate passes on such a snapshot. */
  public static final String BLIND_SPOT = "blind_spot";

  /** A warning that is only for reports of what was allocated. */
  public static final String ALLOCATION_CAVEAT = "allocation_caveat";

  /** Present if the live counts are of samples, and tell more than the live sizes. */
  public static final String RANK_BY_COUNT = "rank_by_count";

  /** The growth of the heap during a recording, divided by its number of old-object samples. */
  public static final String GROWTH_PER_SAMPLE = "growth_per_sample";

  private SourceFacts() {}
}
