package dev.tracemalloc.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Counting;
import dev.tracemalloc.Filter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Site;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.Trace;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.file.RowDetail;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.report.export.PickleWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

/** What holds for any snapshot. The seeds are fixed, so every run tries the same ones. */
@PropertyDefaults(tries = 150)
class SnapshotLawsTest {
  private static final int FRAME_LIMIT = 4;

  private static Arbitrary<String> names() {
    return Arbitraries.frequencyOf(
        Tuple.of(4, Arbitraries.of("", "a", "a.b", "a/B.java", ".", "[a]", "x=1", "#rows=0")),
        Tuple.of(1, Arbitraries.strings().ofMaxLength(6)));
  }

  private static Arbitrary<TraceGroup> rows() {
    Arbitrary<Frame> frames =
        Combinators.combine(names(), Arbitraries.integers().between(-1, 3), names(), names())
            .as(Frame::new);
    Arbitrary<Traceback> tracebacks =
        Combinators.combine(
                frames.list().ofMaxSize(FRAME_LIMIT), Arbitraries.integers().between(0, 7))
            .as(Traceback::of);
    return Combinators.combine(
            Arbitraries.of(0, 1, -1),
            names(),
            tracebacks,
            names(),
            Arbitraries.of(false, false, false, true),
            Arbitraries.longs().between(0, 1L << 40),
            Arbitraries.longs().between(0, 20),
            Arbitraries.longs().between(0, 1L << 40))
        .as(
            (domain, type, traceback, label, resource, size, count, freed) ->
                new TraceGroup(
                    domain,
                    type,
                    traceback,
                    label,
                    resource,
                    size,
                    count,
                    size * count,
                    count + freed,
                    size * count + 16 * freed));
  }

  @Provide
  Arbitrary<Snapshot> snapshots() {
    return Combinators.combine(
            rows().list().ofMaxSize(25),
            names().list().ofSize(5),
            Arbitraries.longs().between(-1, 1L << 50).list().ofSize(9))
        .as(
            (rows, texts, numbers) -> {
              Snapshot.Builder builder = Snapshot.builder().tracebackLimit(FRAME_LIMIT);
              rows.forEach(builder::add);
              return builder
                  .host(texts.get(0))
                  .jvm(texts.get(1))
                  .command(texts.get(2))
                  .warning(texts.get(3))
                  .metric(texts.get(4), -numbers.get(0))
                  .timestamp(Instant.ofEpochSecond(numbers.get(1), numbers.get(2)))
                  .processMemory(new ProcessMemory(numbers.get(3), numbers.get(4), numbers.get(5)))
                  .pid(numbers.get(6))
                  .peak(numbers.get(7))
                  .tracerMemory(numbers.get(0))
                  .sampleInterval(Math.max(0, numbers.get(8)))
                  .collected(numbers.get(8) % 2 == 0)
                  .build();
            });
  }

  @Property(seed = "1")
  void loadGivesBackAllThatDumpWasGiven(@ForAll("snapshots") Snapshot snapshot) throws IOException {
    Path file = Files.createTempFile("snapshot", ".pb.gz");
    try {
      snapshot.dump(file);
      for (Snapshot copy :
          List.of(Snapshot.load(file), SnapshotFile.fromBytes(SnapshotFile.toBytes(snapshot)))) {
        assertThat(copy).usingRecursiveComparison().ignoringFields("groups").isEqualTo(snapshot);
        assertThat(copy.groups()).isEqualTo(snapshot.groups());
        assertThat(depths(copy)).isEqualTo(depths(snapshot));
      }
    } finally {
      Files.delete(file);
    }
  }

  private static List<Integer> depths(Snapshot snapshot) {
    return snapshot.groups().stream().map(row -> row.traceback().totalNframe()).toList();
  }

  @Property(seed = "2")
  void everyGroupingAddsUpToTheTraces(
      @ForAll("snapshots") Snapshot snapshot, @ForAll GroupBy groupBy) {
    List<Statistic> statistics = snapshot.statistics(groupBy);
    assertThat(statistics.stream().mapToLong(Statistic::size).sum())
        .isEqualTo(snapshot.traces().stream().mapToLong(Trace::size).sum())
        .isEqualTo(snapshot.totalSize());
    assertThat(statistics.stream().mapToLong(Statistic::count).sum())
        .isEqualTo(snapshot.traces().size())
        .isEqualTo(snapshot.totalCount());
    assertThat(statistics).extracting(Statistic::site).doesNotHaveDuplicates();
  }

  @Property(seed = "3")
  void anInclusiveFileHoldsWhatPassesThroughIt(@ForAll("snapshots") Snapshot snapshot) {
    for (Statistic file : snapshot.statistics(GroupBy.FILENAME, Counting.INCLUSIVE)) {
      assertThat(file.size())
          .isEqualTo(
              snapshot.traces().stream()
                  .filter(
                      trace ->
                          trace.traceback().stream()
                              .anyMatch(frame -> frame.filename().equals(file.key())))
                  .mapToLong(Trace::size)
                  .sum());
    }
  }

  @Property(seed = "4")
  void aFilterAndItsOppositeSplitTheTotal(@ForAll("snapshots") Snapshot snapshot) {
    assertThat(
            snapshot.filterTraces(Filter.include("a*").allFrames()).totalSize()
                + snapshot.filterTraces(Filter.exclude("a*").allFrames()).totalSize())
        .isEqualTo(snapshot.totalSize());
  }

  @Property(seed = "5")
  void aDiffLeadsFromTheOldSizesToTheNew(
      @ForAll("snapshots") Snapshot old,
      @ForAll("snapshots") Snapshot now,
      @ForAll GroupBy groupBy) {
    Map<Site, Long> before = sizes(groupBy, old);
    Map<Site, Long> after = sizes(groupBy, now);
    List<StatisticDiff> diffs = now.compareTo(old, groupBy);
    assertThat(diffs).hasSameSizeAs(sizes(groupBy, old, now).keySet());
    for (StatisticDiff diff : diffs) {
      assertThat(diff.size()).isEqualTo(after.getOrDefault(diff.site(), 0L));
      assertThat(diff.size() - diff.sizeDiff()).isEqualTo(before.getOrDefault(diff.site(), 0L));
    }
    assertThat(diffs.stream().mapToLong(StatisticDiff::countDiff).sum())
        .isEqualTo(now.totalCount() - old.totalCount());
  }

  @Property(seed = "6")
  void aMergeAddsUp(
      @ForAll("snapshots") Snapshot a,
      @ForAll("snapshots") Snapshot b,
      @ForAll GroupBy groupBy,
      @ForAll View view) {
    Merger merger = new Merger();
    List.of(a, b, a).forEach(merger::add);
    Snapshot sum = merger.result();
    assertThat(sizes(groupBy, view.of(sum)))
        .isEqualTo(sizes(groupBy, view.of(a), view.of(b), view.of(a)));
    assertThat(view.of(sum).totalCount())
        .isEqualTo(2 * view.of(a).totalCount() + view.of(b).totalCount());
    assertThat(sum.groups()).hasSizeLessThanOrEqualTo(a.groups().size() + b.groups().size());
    assertThat(sum.isExact()).isEqualTo(a.isExact() && b.isExact());
  }

  @Property(seed = "7")
  void aPickleKeepsTheTracebacks(@ForAll("snapshots") Snapshot snapshot) throws IOException {
    ByteArrayOutputStream pickle = new ByteArrayOutputStream();
    PickleWriter.write(snapshot, pickle);
    Snapshot copy = SnapshotFile.fromBytes(pickle.toByteArray());
    assertThat(sizes(GroupBy.TRACEBACK, copy)).isEqualTo(sizes(GroupBy.TRACEBACK, snapshot));
    assertThat(copy.totalCount()).isEqualTo(snapshot.totalCount());
  }

  private static Map<Site, Long> sizes(GroupBy groupBy, Snapshot... snapshots) {
    return Stream.of(snapshots)
        .flatMap(snapshot -> snapshot.statistics(groupBy).stream())
        .collect(groupingBy(Statistic::site, summingLong(Statistic::size)));
  }

  @Property(seed = "8")
  void readingSumsOnlyChangesNoStatistic(
      @ForAll("snapshots") Snapshot snapshot, @ForAll GroupBy groupBy, @ForAll View view)
      throws IOException {
    ByteArrayOutputStream pickle = new ByteArrayOutputStream();
    PickleWriter.write(snapshot, pickle);
    Path file = Files.createTempFile("snapshot", null);
    try {
      for (byte[] bytes : List.of(SnapshotFile.toBytes(snapshot), pickle.toByteArray())) {
        Snapshot sums = SnapshotFile.read(Files.write(file, bytes), RowDetail.SUMS, read -> {});
        assertThat(view.of(sums).statistics(groupBy))
            .isEqualTo(view.of(Snapshot.load(file)).statistics(groupBy));
      }
    } finally {
      Files.delete(file);
    }
  }
}
