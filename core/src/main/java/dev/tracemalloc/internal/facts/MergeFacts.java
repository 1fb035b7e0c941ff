package dev.tracemalloc.internal.facts;

/** Facts about a sum of snapshots. */
public final class MergeFacts {
  /** How many snapshots were summed. Absent from the snapshot of one process. */
  public static final String MERGED = "merged";

  private MergeFacts() {}
}
