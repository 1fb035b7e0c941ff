package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Holder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One cause of growth, however many lines allocate on its behalf. For many processes, sizes, counts
 * and rates are sums.
 *
 * @param size the bytes that it grew by, or that waited for the collector at once
 * @param count the objects, threads, classes, blocks or resources that it grew by
 * @param site the own line behind most of the growth, else the most recent line; null if unknown
 * @param holder what holds it, as of the last snapshot with holders; null if unknown
 * @param mainType the type that grew most, or ""
 * @param sites the lines that allocated the growth, the largest first
 * @param curve what there was of it in each snapshot, in the process where it grew most
 * @param untilFull when the heap will be full at the rate of all findings together; null for a
 *     finding that takes little heap, and where the limit is unknown
 * @param processes how many processes show it
 * @param advice what to try, where the kind and the site do not tell; otherwise ""
 * @param awaitsCollection whether these are native blocks that pile up between collections
 */
public record Finding(
    Kind kind,
    long size,
    long count,
    double bytesPerSecond,
    @Nullable Frame site,
    @Nullable Holder holder,
    String mainType,
    List<Line> sites,
    List<Point> curve,
    @Nullable Duration untilFull,
    int processes,
    String advice,
    boolean awaitsCollection) {
  /** What grows. */
  public enum Kind {
    HEAP,
    THREADS,
    CLASSES,
    NATIVE,
    RESOURCES,
    UNEXPLAINED;

    /** Returns the name that JSON uses. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The growth that one line allocated. */
  public record Line(Frame frame, long size, long count, String mainType) {}

  /** The bytes and the count in one snapshot. */
  public record Point(Instant time, long size, long count) {}

  public Finding {
    sites = List.copyOf(sites);
    curve = List.copyOf(curve);
  }
}
