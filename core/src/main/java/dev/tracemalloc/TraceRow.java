package dev.tracemalloc;

import java.util.Objects;

/**
 * One row of a snapshot: a {@link TraceGroup}, and what else is known of its traces.
 *
 * @param group the traces, and how many there are
 * @param holder the {@link Holder#key} of what holds them, or "" where unknown
 * @param ageMillis how old they were at the snapshot, to within a tenth of the tracing's length or
 *     a second; {@link #UNKNOWN_AGE} where unknown
 * @param kind what the row counts
 */
public record TraceRow(TraceGroup group, String holder, long ageMillis, Kind kind) {
  /** In place of an age. */
  public static final long UNKNOWN_AGE = -1;

  /** What a row counts. All but the first are in no total; {@link Snapshot#only} shows them. */
  public enum Kind {
    /** Objects, native blocks and open resources. */
    MEMORY,
    /** Live platform threads by the line that started them. The size is that of their stacks. */
    THREADS,
    /** Live classes by the line that made them or their loader. The size is their Metaspace. */
    CLASSES,
    /** Native blocks that only the collector freed: the most that waited for it at once. */
    AWAITING_COLLECTION
  }

  /** Refuses an age below {@link #UNKNOWN_AGE} with an {@link IllegalArgumentException}. */
  public TraceRow {
    Objects.requireNonNull(group, "group");
    Objects.requireNonNull(holder, "holder");
    Objects.requireNonNull(kind, "kind");
    if (ageMillis < UNKNOWN_AGE) {
      throw new IllegalArgumentException("an age is negative");
    }
  }

  /** A row of memory whose holder and age are unknown. */
  public TraceRow(TraceGroup group) {
    this(group, "", UNKNOWN_AGE, Kind.MEMORY);
  }

  /** Returns whether this row counts in statistics: it is memory, and some of it is live. */
  public boolean isLive() {
    return kind == Kind.MEMORY && group.isLive();
  }

  /** Returns this row with other traces. */
  public TraceRow withGroup(TraceGroup other) {
    return new TraceRow(other, holder, ageMillis, kind);
  }

  /** Returns this row with another holder. */
  public TraceRow withHolder(String key) {
    return new TraceRow(group, key, ageMillis, kind);
  }

  /** Returns this row with another age. */
  public TraceRow withAge(long millis) {
    return new TraceRow(group, holder, millis, kind);
  }

  /** Returns this row as another kind. */
  public TraceRow withKind(Kind other) {
    return new TraceRow(group, holder, ageMillis, other);
  }
}
