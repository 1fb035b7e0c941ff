package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.internal.facts.Account;
import dev.tracemalloc.internal.facts.Account.Part;
import dev.tracemalloc.internal.report.findings.Diagnosis.Growth;
import dev.tracemalloc.internal.report.findings.Finding.Kind;
import dev.tracemalloc.internal.report.findings.Finding.Point;
import dev.tracemalloc.internal.text.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows the resident size of one process, and above all the part that nothing accounts for. */
final class Resident {
  private static final long MIB = 1 << 20;

  /** Less than this, even if it comes steadily, is what any JVM gains while it warms up. */
  private static final long LEAST_DOUBT = 2 * MIB;

  /**
   * What malloc keeps need not be resident, though the account takes it to be. So the rest jumps by
   * up to this when malloc gives back pages that nothing has touched.
   */
  private static final long JUMP = 8 * MIB;

  private static final long LARGE = 32 * MIB;

  private static final String ADVICE =
      "no Java line allocates it: look for malloc in a JNI library, with async-profiler's"
          + " nativemem mode or jemalloc's profiler";

  private final Timeline timeline;
  private final List<Account> accounts;
  private final long outsideHeap;
  private final long minGrowth;

  /** {@code findings} are all the others. */
  Resident(Timeline timeline, List<Finding> findings, Criteria criteria) {
    this.timeline = timeline;
    accounts = timeline.readings().stream().flatMap(at -> Account.of(at.facts()).stream()).toList();
    outsideHeap =
        findings.stream().filter(one -> one.kind() != Kind.HEAP).mapToLong(Finding::size).sum();
    minGrowth = criteria.minGrowth();
  }

  @Nullable Growth growth() {
    Reading first = timeline.at(0);
    Reading last = timeline.at(timeline.last());
    if (isAccounted()) {
      long rss = last().resident() - accounts.get(0).resident();
      long unexplained = last().unexplained() - accounts.get(0).unexplained();
      return new Growth(rss, rss - unexplained, unexplained);
    } else if (rss(first) < 0 || rss(last) < 0) {
      return null;
    }
    long explained = known(last) - known(first);
    return new Growth(rss(last) - rss(first), explained, rss(last) - rss(first) - explained);
  }

  Optional<Finding> finding() {
    if (!isAccounted() || timeline.last() < 2) {
      return Optional.empty();
    }
    Series rest = floorOf(Account::unexplained);
    long floor = Math.max(minGrowth, last().doubtSince(accounts.get(0)) + outsideHeap / 4);
    Series even = rest.withoutJump(JUMP);
    if (Trend.of(even, floor) != Trend.LEAK || even.growth(0, even.last() - 1) < floor / 2) {
      return Optional.empty();
    }
    List<Point> curve =
        IntStream.rangeClosed(0, timeline.last())
            .mapToObj(
                i ->
                    new Point(timeline.at(i).time(), Math.max(0, accounts.get(i).unexplained()), 0))
            .toList();
    String advice =
        last().tracked()
            ? ADVICE
            : ADVICE + "; -XX:NativeMemoryTracking=summary rules out the JVM itself";
    return Optional.of(
        new Finding(
            Kind.UNEXPLAINED,
            rest.growth(0, rest.last()),
            0,
            rest.rate(),
            null,
            null,
            "",
            List.of(),
            curve,
            null,
            1,
            advice,
            false));
  }

  /** Growth that is too little or too uneven for a finding, and too much to call clean. */
  List<String> doubts() {
    if (timeline.last() < 2) {
      return List.of();
    } else if (!isAccounted()) {
      return withoutAccount();
    }
    List<String> doubts = new ArrayList<>();
    Series rest = floorOf(Account::unexplained);
    long doubt = last().doubtSince(accounts.get(0));
    if (goesOn(rest.withoutJump(JUMP), Math.max(LEAST_DOUBT, doubt / 4))) {
      doubts.add(
          grew("memory outside all that is traced", rest)
              + "; take a longer series"
              + (last().tracked() ? "" : ", with -XX:NativeMemoryTracking=summary"));
    }
    long heap =
        Math.max(
            0, part(Part.HEAP).applyAsLong(last()) - part(Part.HEAP).applyAsLong(accounts.get(0)));
    doubt(
        doubts,
        Part.CLASSES,
        LARGE / 4,
        "Metaspace",
        "see which classes load with -Xlog:class+load");
    doubt(
        doubts,
        Part.JVM,
        LARGE + heap / 8,
        "the JVM's own memory",
        "see which part with 'jcmd PID VM.native_memory'");
    doubt(
        doubts,
        Part.FREED,
        2 * LARGE,
        "memory that malloc keeps after free",
        "try MALLOC_ARENA_MAX=2, or another allocator");
    return doubts;
  }

  /** What the snapshots could not show. */
  List<String> notes() {
    return isAccounted() || timeline.last() < 2
        ? List.of()
        : List.of(
            "the snapshots do not account for the resident size, so a slow leak in native code would not show");
  }

  private void doubt(List<String> doubts, Part part, long floor, String name, String remedy) {
    Series series = floorOf(part(part));
    if (Trend.of(series, Math.max(floor, minGrowth)) == Trend.LEAK) {
      doubts.add(grew(name, series) + " that no finding explains; " + remedy);
    }
  }

  private List<String> withoutAccount() {
    if (timeline.readings().stream().anyMatch(reading -> rss(reading) < 0)) {
      return List.of();
    }
    Series rest = floorOf(timeline.each(reading -> rss(reading) - known(reading)));
    return goesOn(rest, LARGE / 2)
        ? List.of(
            grew("the resident size", rest)
                + " that no finding explains, which may be heap that is used for the first time;"
                + " rule that out with -XX:+AlwaysPreTouch and -Xms equal to -Xmx")
        : List.of();
  }

  /**
   * Whether a series grew by so much, and by a fair part of it late, even without its last step.
   */
  private boolean goesOn(Series series, long floor) {
    int last = series.last();
    long growth = series.growth(0, last - 1);
    long late = series.growth(Math.min(series.indexAt(0.5), last - 2), last - 1);
    return growth >= Math.max(floor, minGrowth)
        && late >= growth / 4
        && Trend.of(series, floor) != Trend.LEVELLED;
  }

  private static String grew(String name, Series series) {
    return name + " grew by " + Sizes.format(series.growth(0, series.last()));
  }

  private Series floorOf(ToLongFunction<Account> part) {
    return floorOf(accounts.stream().mapToLong(part).toArray());
  }

  /** What was never given back. The compilers' scratch memory makes spikes above it. */
  private Series floorOf(long[] sizes) {
    for (int i = sizes.length - 2; i >= 0; i--) {
      sizes[i] = Math.min(sizes[i], sizes[i + 1]);
    }
    return new Series(timeline.times(), sizes, Series.Variance.NONE, 0);
  }

  private static ToLongFunction<Account> part(Part part) {
    return account -> account.measured().getOrDefault(part, 0L);
  }

  private boolean isAccounted() {
    return accounts.size() == timeline.readings().size();
  }

  private Account last() {
    return accounts.get(accounts.size() - 1);
  }

  private static long rss(Reading reading) {
    return reading.facts().processMemory().rss();
  }

  private static long known(Reading reading) {
    return Math.max(reading.tracedHeap(), reading.facts().processMemory().heapUsed())
        + reading.tracedNative();
  }
}
