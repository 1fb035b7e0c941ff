package dev.tracemalloc;

import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.text.Sizes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The traced memory of a process at one moment. It is immutable. Unless it {@link #isExact}, every
 * size and count is an estimate.
 */
public final class Snapshot {
  private final List<TraceRow> rows;
  private final List<TraceGroup> groups;
  private final List<Holder> holders;
  private final Map<String, String> facts;
  private final long totalSize;
  private final long totalCount;
  private final Map<String, Long> metrics;
  private final List<String> warnings;
  private final int tracebackLimit;
  private final Instant timestamp;
  private final long pid;
  private final String host;
  private final String jvm;
  private final String command;
  private final ProcessMemory processMemory;
  private final long sampleInterval;
  private final boolean collected;
  private final long peak;
  private final long tracerMemory;

  private Snapshot(Builder builder) {
    rows = List.copyOf(builder.rows);
    groups = RowViews.groupsOf(rows);
    holders = List.copyOf(builder.holders);
    facts = Collections.unmodifiableMap(new LinkedHashMap<>(builder.facts));
    metrics = Collections.unmodifiableMap(new LinkedHashMap<>(builder.metrics));
    warnings = List.copyOf(builder.warnings);
    tracebackLimit = builder.tracebackLimit;
    timestamp = builder.timestamp;
    pid = builder.pid;
    host = builder.host;
    jvm = builder.jvm;
    command = builder.command;
    processMemory = builder.processMemory;
    sampleInterval = builder.sampleInterval;
    collected = builder.collected;
    peak = builder.peak;
    tracerMemory = builder.tracerMemory;

    long[] memory = new long[4];
    long[] resources = new long[4];
    for (TraceGroup row : groups) {
      long[] sums = row.resource() ? resources : memory;
      sums[0] += row.size();
      sums[1] += row.count();
      sums[2] += row.allocatedSize();
      sums[3] += row.allocatedCount();
      if ((sums[0] | sums[1] | sums[2] | sums[3]) < 0) {
        throw new ArithmeticException("the total is too large for 64 bits");
      }
    }
    totalSize = memory[0];
    totalCount = memory[1];
  }

  /** Returns a builder of a snapshot that is empty and exact. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads a file that {@link #dump} wrote, a pprof heap profile or a snapshot that CPython pickled,
   * whatever its name. Nothing in the file is ever run.
   *
   * @throws IOException if it cannot be read or is none of those; the message names file and cause
   */
  public static Snapshot load(Path file) throws IOException {
    return SnapshotFile.read(file);
  }

  /**
   * Writes this snapshot as a gzipped pprof profile. The file appears whole or not at all.
   *
   * @throws IOException if it cannot be written; the message names the file and the cause
   */
  public void dump(Path file) throws IOException {
    SnapshotFile.write(this, file);
  }

  /** Sums the traces by group. The largest size comes first, then the largest count. */
  public List<Statistic> statistics(GroupBy groupBy) {
    return statistics(groupBy, Counting.DIRECT);
  }

  /** Sums the traces by group, if asked with {@link Counting#CUMULATIVE}. */
  public List<Statistic> statistics(GroupBy groupBy, boolean cumulative) {
    return statistics(groupBy, cumulative ? Counting.CUMULATIVE : Counting.DIRECT);
  }

  /**
   * Sums the traces by group. The largest size comes first, then the largest count.
   *
   * @throws IllegalArgumentException if the counting needs a grouping that {@link
   *     GroupBy#isPerFrame}
   * @throws ArithmeticException if a cumulative sum does not fit in a long
   */
  public List<Statistic> statistics(GroupBy groupBy, Counting counting) {
    return new Grouping(rows, groupBy, counting).statistics();
  }

  /** Returns how each group changed since an older snapshot, the largest change first. */
  public List<StatisticDiff> compareTo(Snapshot old, GroupBy groupBy) {
    return compareTo(old, groupBy, Counting.DIRECT);
  }

  /** Returns how each group changed, if asked with {@link Counting#CUMULATIVE}. */
  public List<StatisticDiff> compareTo(Snapshot old, GroupBy groupBy, boolean cumulative) {
    return compareTo(old, groupBy, cumulative ? Counting.CUMULATIVE : Counting.DIRECT);
  }

  /**
   * Returns how each group changed since an older snapshot, the largest change first, be it growth
   * or shrinkage. If the two differ in {@link #tracebackLimit} and more than the most recent frame
   * matters, first {@link #limitFrames} of both to the smaller limit.
   *
   * @throws IllegalArgumentException if the counting needs a grouping that {@link
   *     GroupBy#isPerFrame}
   */
  public List<StatisticDiff> compareTo(Snapshot old, GroupBy groupBy, Counting counting) {
    return new Grouping(rows, groupBy, counting)
        .changesSince(new Grouping(old.rows, groupBy, counting));
  }

  /**
   * Returns a snapshot of the traces that no exclusive filter matches and, if there are inclusive
   * filters, at least one of those does.
   */
  public Snapshot filterTraces(TraceFilter... filters) {
    return filterTraces(List.of(filters));
  }

  /** The same as {@link #filterTraces(TraceFilter...)}. */
  public Snapshot filterTraces(Collection<? extends TraceFilter> filters) {
    return filters.isEmpty() ? this : with(RowViews.filtered(rows, filters)).build();
  }

  /**
   * Returns a snapshot whose sizes and counts are all that was allocated, freed or not. Freed
   * objects leave only sums, so each of its traces has the mean size of its row.
   */
  public Snapshot allocated() {
    return with(RowViews.allocated(rows)).build();
  }

  /** Returns a snapshot whose traces are the resources that were open, in development mode. */
  public Snapshot resources() {
    return with(RowViews.resources(rows)).build();
  }

  /** Returns a snapshot whose traces are the rows of one kind, such as the threads. */
  public Snapshot only(TraceRow.Kind kind) {
    return with(RowViews.only(rows, kind)).build();
  }

  /** Returns a snapshot of the traces that are known to be at least so old. */
  public Snapshot olderThan(Duration age) {
    return with(RowViews.olderThan(rows, age)).build();
  }

  /**
   * Returns a snapshot in which the frames that pass a test are the user's own code, whatever the
   * agent took for that. See {@link Traceback#ownFrame}.
   */
  public Snapshot withOwnCode(Predicate<Frame> isOwn) {
    return with(RowViews.withOwnCode(rows, isOwn)).build();
  }

  /** Returns the snapshot that a limit of this many frames would have given, if that is fewer. */
  public Snapshot limitFrames(int limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("the traceback limit must be at least 1");
    }
    return limit >= tracebackLimit
        ? this
        : with(RowViews.cut(rows, limit)).tracebackLimit(limit).build();
  }

  /**
   * Returns each live trace, in no set order. The list is a view that makes traces on demand, and
   * it ends after {@link Integer#MAX_VALUE} of them. {@link #groups} is quicker to go through.
   */
  public List<Trace> traces() {
    return new TraceList(groups);
  }

  /** Returns the rows, those of resources and of freed memory included. */
  public List<TraceGroup> groups() {
    return groups;
  }

  /** Returns the rows with their holders and ages, and the rows that are not memory. */
  public List<TraceRow> rows() {
    return rows;
  }

  /**
   * Returns the holders of the whole heap, largest first, which filters do not change. The list is
   * empty unless the snapshot was taken with the option {@code holders}, or read from a heap dump.
   */
  public List<Holder> holders() {
    return holders;
  }

  /** Returns what else is known of the process, by the names in the file format's description. */
  public Map<String, String> facts() {
    return facts;
  }

  /** Returns one of the {@link #facts}, if it is there and is a whole number. */
  public OptionalLong numericFact(String name) {
    try {
      String value = facts.get(name);
      return value == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(value));
    } catch (NumberFormatException text) {
      return OptionalLong.empty();
    }
  }

  /** Returns the bytes of all live traces. */
  public long totalSize() {
    return totalSize;
  }

  /** Returns the number of live traces. */
  public long totalCount() {
    return totalCount;
  }

  /** Returns whether every allocation was traced, not a sample of them. */
  public boolean isExact() {
    return sampleInterval == 0;
  }

  /** Returns the program's own metrics by name, in the order that they were added. */
  public Map<String, Long> metrics() {
    return metrics;
  }

  /** Returns what the tracer could not see, or had to give up. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the most frames that a traceback keeps. */
  public int tracebackLimit() {
    return tracebackLimit;
  }

  /** Returns when the snapshot was taken, or {@link Instant#EPOCH} if unknown. */
  public Instant timestamp() {
    return timestamp;
  }

  /** Returns the process's id, or -1 if unknown. */
  public long pid() {
    return pid;
  }

  /** Returns the host's name, or "" if unknown. */
  public String host() {
    return host;
  }

  /** Returns the JVM's name and version, or "" if unknown. */
  public String jvm() {
    return jvm;
  }

  /** Returns the program that was traced, or "" if unknown. */
  public String command() {
    return command;
  }

  /** Returns the memory of the whole process. */
  public ProcessMemory processMemory() {
    return processMemory;
  }

  /** Returns the mean number of bytes between samples, or 0 if the snapshot is exact. */
  public long sampleInterval() {
    return sampleInterval;
  }

  /** Returns whether garbage was collected first; if not, dead objects may show as live. */
  public boolean collected() {
    return collected;
  }

  /** Returns the peak of all traced memory, which filters do not change, or -1 if unknown. */
  public long peak() {
    return peak;
  }

  /** Returns the bytes that the tracer itself used, or -1 if unknown. */
  public long tracerMemory() {
    return tracerMemory;
  }

  /** Returns a builder that starts with all that this snapshot holds. */
  public Builder toBuilder() {
    return with(rows);
  }

  private Builder with(List<TraceRow> kept) {
    Builder builder = new Builder();
    builder.rows.addAll(kept);
    builder.holders.addAll(holders);
    builder.facts.putAll(facts);
    builder.metrics.putAll(metrics);
    builder.warnings.addAll(warnings);
    builder.tracebackLimit = tracebackLimit;
    builder.timestamp = timestamp;
    builder.pid = pid;
    builder.host = host;
    builder.jvm = jvm;
    builder.command = command;
    builder.processMemory = processMemory;
    builder.sampleInterval = sampleInterval;
    builder.collected = collected;
    builder.peak = peak;
    builder.tracerMemory = tracerMemory;
    return builder;
  }

  @Override
  public String toString() {
    return "Snapshot: size="
        + Sizes.format(totalSize)
        + ", count="
        + totalCount
        + (isExact() ? "" : " (estimates)");
  }

  /** Puts a snapshot together. It is not thread-safe. */
  public static final class Builder {
    private final List<TraceRow> rows = new ArrayList<>();
    private final List<Holder> holders = new ArrayList<>();
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final Map<String, Long> metrics = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private int tracebackLimit = 1;
    private Instant timestamp = Instant.EPOCH;
    private long pid = -1;
    private String host = "";
    private String jvm = "";
    private String command = "";
    private ProcessMemory processMemory = ProcessMemory.UNKNOWN;
    private long sampleInterval;
    private boolean collected = true;
    private long peak = -1;
    private long tracerMemory = -1;

    private Builder() {}

    /** Adds a row. Rows need not be distinct. */
    public Builder add(TraceGroup group) {
      return addRow(new TraceRow(group));
    }

    /** Adds a row with its holder, age and kind. Rows need not be distinct. */
    public Builder addRow(TraceRow row) {
      rows.add(Objects.requireNonNull(row));
      return this;
    }

    /** Replaces the {@link Snapshot#holders}. */
    public Builder holders(List<Holder> largestFirst) {
      holders.clear();
      holders.addAll(largestFirst);
      return this;
    }

    /**
     * Sets one of the {@link Snapshot#facts}.
     *
     * @throws IllegalArgumentException if the name holds {@code =}
     */
    public Builder fact(String name, String value) {
      if (name.indexOf('=') >= 0) {
        throw new IllegalArgumentException("the name of a fact cannot hold '='");
      }
      facts.put(name, Objects.requireNonNull(value));
      return this;
    }

    /** Sets a {@link Snapshot#numericFact}. */
    public Builder fact(String name, long value) {
      return fact(name, Long.toString(value));
    }

    /** Drops the rows and keeps all else. */
    public Builder clearGroups() {
      rows.clear();
      return this;
    }

    /** Sets one of the {@link Snapshot#metrics}. */
    public Builder metric(String name, long value) {
      metrics.put(Objects.requireNonNull(name), value);
      return this;
    }

    /** Adds to the {@link Snapshot#warnings}, unless it is there already. */
    public Builder warning(String warning) {
      warnings.add(Objects.requireNonNull(warning));
      return this;
    }

    /** Sets {@link Snapshot#tracebackLimit}. */
    public Builder tracebackLimit(int tracebackLimit) {
      if (tracebackLimit < 1) {
        throw new IllegalArgumentException("the traceback limit must be at least 1");
      }
      this.tracebackLimit = tracebackLimit;
      return this;
    }

    /** Sets {@link Snapshot#timestamp}. */
    public Builder timestamp(Instant timestamp) {
      this.timestamp = Objects.requireNonNull(timestamp);
      return this;
    }

    /** Sets {@link Snapshot#pid}. */
    public Builder pid(long pid) {
      this.pid = pid;
      return this;
    }

    /** Sets {@link Snapshot#host}. */
    public Builder host(String host) {
      this.host = Objects.requireNonNull(host);
      return this;
    }

    /** Sets {@link Snapshot#jvm}. */
    public Builder jvm(String jvm) {
      this.jvm = Objects.requireNonNull(jvm);
      return this;
    }

    /** Sets {@link Snapshot#command}. */
    public Builder command(String command) {
      this.command = Objects.requireNonNull(command);
      return this;
    }

    /** Sets {@link Snapshot#processMemory}. */
    public Builder processMemory(ProcessMemory processMemory) {
      this.processMemory = Objects.requireNonNull(processMemory);
      return this;
    }

    /** Sets {@link Snapshot#sampleInterval}. */
    public Builder sampleInterval(long sampleInterval) {
      if (sampleInterval < 0) {
        throw new IllegalArgumentException("the sample interval is negative");
      }
      this.sampleInterval = sampleInterval;
      return this;
    }

    /** Sets {@link Snapshot#collected}. */
    public Builder collected(boolean collected) {
      this.collected = collected;
      return this;
    }

    /** Sets {@link Snapshot#peak}. */
    public Builder peak(long peak) {
      this.peak = peak;
      return this;
    }

    /** Sets {@link Snapshot#tracerMemory}. */
    public Builder tracerMemory(long tracerMemory) {
      this.tracerMemory = tracerMemory;
      return this;
    }

    /**
     * Returns the snapshot.
     *
     * @throws ArithmeticException if a total does not fit in a long
     */
    public Snapshot build() {
      return new Snapshot(this);
    }
  }
}
