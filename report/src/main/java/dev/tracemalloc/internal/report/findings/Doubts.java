package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.internal.facts.SourceFacts;
import dev.tracemalloc.internal.report.Facts;
import dev.tracemalloc.internal.text.Sizes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Why a series in which no leak was found may still not be clean. Each doubt says what to do. */
final class Doubts {
  private static final int FEWEST_SNAPSHOTS = 4;
  private static final long MIB = 1 << 20;

  /** Bytes per second. Sampling that would show so slow a leak is dense enough for any heap. */
  private static final double SLOW_LEAK = 1024;

  private static final String LONGER = "take a longer series to see whether it stops";

  private final Examination examination;
  private final Timeline timeline;
  private final List<String> reasons = new ArrayList<>();

  private Doubts(Examination examination) {
    this.examination = examination;
    timeline = examination.timeline();
  }

  static List<String> about(Examination examination) {
    Doubts doubts = new Doubts(examination);
    doubts.length();
    doubts.blindSpots();
    if (doubts.timeline.readings().size() >= 3) {
      doubts.collections();
      doubts.restarts();
      doubts.gaps();
      doubts.sampling();
      doubts.reasons.addAll(undecided(examination));
      doubts.idleness();
      doubts.totals();
    }
    return doubts.reasons;
  }

  /** The piles that grow in a way that is neither a leak nor a full cache. */
  static List<String> undecided(Examination examination) {
    List<String> reasons = new ArrayList<>();
    examination.others(Trend.SLOWING).stream()
        .limit(3)
        .forEach(
            one ->
                reasons.add(
                    grew(one)
                        + ", ever more slowly, as a cache does that is still filling; "
                        + LONGER));
    examination.others(Trend.UNSURE).stream()
        .limit(3)
        .forEach(one -> reasons.add(grew(one) + ", but not throughout; " + LONGER));
    return reasons;
  }

  static String grew(Suspect suspect) {
    Holder holder = suspect.holder();
    Place place = suspect.place();
    String name =
        holder != null ? holder.key() : place != null ? place.site().toString() : "the heap";
    return name
        + " grew by "
        + (suspect.measure().isCounted()
            ? suspect.count() + " " + suspect.measure().kind().word()
            : Sizes.format(suspect.size()));
  }

  private void length() {
    int snapshots = timeline.readings().size();
    Duration length = Duration.ofMillis(Math.round(1000 * timeline.seconds()));
    Duration shortest = examination.criteria().shortest();
    if (snapshots < FEWEST_SNAPSHOTS) {
      reasons.add(
          "the series is too short: it has "
              + snapshots
              + (snapshots == 1 ? " snapshot" : " snapshots")
              + "; take "
              + FEWEST_SNAPSHOTS
              + " or more while the program works");
    } else if (!timeline.at(0).time().equals(Instant.EPOCH) && length.compareTo(shortest) < 0) {
      reasons.add(
          "the series is too short: it spans "
              + Facts.duration(length)
              + "; take one of "
              + shortest.toSeconds()
              + " s or more while the program works");
    }
  }

  private void blindSpots() {
    timeline.readings().stream()
        .flatMap(reading -> Stream.ofNullable(reading.facts().facts().get(SourceFacts.BLIND_SPOT)))
        .distinct()
        .forEach(reasons::add);
  }

  private void collections() {
    long uncollected = timeline.readings().stream().filter(at -> !at.facts().collected()).count();
    if ((uncollected > 0 && timeline.readings().size() - uncollected < FEWEST_SNAPSHOTS)
        || timeline.holdsGarbage()) {
      reasons.add(
          "no collection came before some snapshots, so their garbage cannot be told from a leak;"
              + " use collect=full, or --collect full");
    }
  }

  private void gaps() {
    double[] times = timeline.times();
    boolean uneven =
        IntStream.range(1, times.length)
            .anyMatch(i -> times[i] - times[i - 1] > 0.75 * times[times.length - 1]);
    if (uneven && reasons.isEmpty() && !examination.criteria().shortest().isZero()) {
      reasons.add(
          "most of the series is one gap between two snapshots; take them at even intervals");
    }
  }

  private void restarts() {
    long[] starts = timeline.each(at -> at.facts().numericFact(RunFacts.TRACING_START).orElse(0));
    if (starts[0] > 0 && starts[timeline.last()] > timeline.at(0).time().toEpochMilli()) {
      reasons.add(
          "tracing was started anew during the series, which dropped the traces; give only the snapshots from after that");
    }
  }

  private void sampling() {
    Reading end = timeline.at(timeline.last());
    double smallest = examination.smallestGrowth();
    double bearable = Math.max(4 * MIB, Math.max(end.tracedHeap(), end.wholeHeap()) / 4.0);
    if (timeline.sampleInterval() > 0
        && smallest > Math.max(bearable, (double) examination.criteria().minGrowth())
        && (timeline.seconds() == 0 || smallest / timeline.seconds() > SLOW_LEAK)) {
      reasons.add(
          "there are too few samples: at one per "
              + Sizes.format(timeline.sampleInterval())
              + ", growth of "
              + Sizes.format(Math.round(smallest))
              + " could go unseen; use a smaller sample=SIZE, or take a longer series");
    }
  }

  /** A leak also stops growing when the work stops. */
  private void idleness() {
    Reading end = timeline.at(timeline.last());
    if (!end.facts().facts().containsKey(RunFacts.TRACING_START) || end.allocatedHeap() == 0) {
      return;
    }
    examination.others(Trend.LEVELLED).stream()
        .filter(one -> one.size() >= Math.max(MIB, examination.criteria().minGrowth()))
        .filter(
            one ->
                end.allocatedHeap() - timeline.at(fullAt(one.pile())).allocatedHeap()
                    < one.size() / 20)
        .limit(1)
        .forEach(
            one ->
                reasons.add(
                    grew(one)
                        + " and stopped only when the program went idle; keep it working throughout the series"));
  }

  private static int fullAt(Pile pile) {
    int index = 0;
    while (index < pile.last() && pile.size(index) < pile.size(pile.last()) - pile.growth() / 20) {
      index++;
    }
    return index;
  }

  /** Growth that shows in a total though in no pile. */
  private void totals() {
    long floor = Math.max(MIB, examination.criteria().minGrowth());
    Optional<Pile> traced = examination.wholeHeap();
    if (reasons.isEmpty()
        && traced.isPresent()
        && Trend.of(traced.get(), examination.criteria().withMinGrowth(floor)) == Trend.LEAK) {
      reasons.add(
          "the heap grew by "
              + Sizes.format(traced.get().growth())
              + ", spread so thinly that no finding explains it; take a longer series");
    } else if (!timeline.hasHoldersThroughout()) {
      wholeHeap(floor);
    }
  }

  private void wholeHeap(long floor) {
    String filters = timeline.at(timeline.last()).facts().facts().get(RunFacts.CAPTURE_FILTERS);
    long[] whole = timeline.each(Reading::wholeHeap);
    String remedy =
        filters != null
            ? "trace without " + filters
            : timeline.sampleInterval() > 0
                ? "use a smaller sample=SIZE, or the option holders"
                : "trace without include=, exclude= and min-size=, or with the option holders";
    if (Arrays.stream(whole).anyMatch(size -> size < 0)) {
      if (filters != null) {
        reasons.add("only a part of the heap was traced; " + remedy);
      }
      return;
    }
    Series series = new Series(timeline.times(), whole, Series.Variance.NONE, 0);
    // The tracer knows its own size only roughly.
    long[] tracer = timeline.each(reading -> reading.facts().tracerMemory());
    long slack = Math.abs(tracer[timeline.last()] - tracer[0]) / 4;
    if (reasons.isEmpty() && Trend.of(series, floor + slack) == Trend.LEAK) {
      reasons.add(
          "the live heap grew by "
              + Sizes.format(series.growth(0, series.last()))
              + " that no finding explains; "
              + remedy);
    }
  }
}
