package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.internal.facts.DumpFacts;
import dev.tracemalloc.internal.facts.RunFacts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges every pile of one process. */
final class Examination {
  private static final int FEWEST_SNAPSHOTS = 3;
  private static final long MOST_LINKING = 1 << 20;

  private final Timeline timeline;
  private final Criteria criteria;
  private final List<Pile> piles;
  private final Map<Trend, List<Pile>> judged = new EnumMap<>(Trend.class);
  private final List<Cause> causes;
  private final long lost;
  private final Set<String> leakingByLine;

  /**
   * Judges by the snapshots with holders, if they are enough. They are few, so the others settle
   * what they leave open.
   *
   * @param whole whether no filter was applied
   */
  static Examination of(Timeline timeline, Criteria criteria, boolean whole) {
    Timeline dumps = timeline.preferringHolders();
    Set<String> leakingByLine = new HashSet<>();
    if (dumps.last() < timeline.last()) {
      for (Pile pile : new Examination(timeline, criteria, whole, Set.of()).with(Trend.LEAK)) {
        if (pile.measure() == Measure.HEAP) {
          pile.holder().ifPresent(holder -> leakingByLine.add(holder.key()));
        }
      }
    }
    return new Examination(dumps, criteria, whole, leakingByLine);
  }

  private Examination(
      Timeline timeline, Criteria criteria, boolean whole, Set<String> leakingByLine) {
    this.timeline = timeline;
    this.leakingByLine = leakingByLine;
    this.criteria = criteria;
    piles =
        timeline.readings().size() < FEWEST_SNAPSHOTS
            ? List.of()
            : Piles.of(timeline, whole, criteria);
    List<Pile> shrinking = new ArrayList<>();
    if (!timeline.hasHoldersThroughout()) {
      heap().filter(pile -> pile.growth() < 0).forEach(shrinking::add);
      shrinking.sort(Comparator.comparingLong(Pile::growth));
    }
    lost = heap().mapToLong(pile -> Math.max(0, -pile.growth())).sum();
    piles.stream()
        .sorted(Comparator.comparingLong(Pile::growth).reversed())
        .forEach(pile -> judge(pile, shrinking));
    causes = Cause.of(with(Trend.LEAK).stream().map(Suspect::of).toList());
  }

  private void judge(Pile pile, List<Pile> shrinking) {
    Trend trend = Trend.of(pile, criteria);
    Pile whole = pile;
    if (trend != Trend.STEADY && pile.measure() == Measure.HEAP) {
      whole = Turnover.withReplaced(pile, shrinking);
      if (whole.cells().size() > pile.cells().size()) {
        trend = whole.growth() < pile.growth() / 20 ? Trend.STEADY : Trend.of(whole, criteria);
      }
      if (trend != Trend.STEADY
          && !timeline.hasHoldersThroughout()
          && Untraced.isReplacedBy(whole, lost)) {
        trend = Trend.REPLACING;
      }
    }
    if (isOpen(pile, trend)
        && pile.holder().map(Holder::key).filter(leakingByLine::contains).isPresent()) {
      trend = Trend.LEAK;
    }
    if (trend != Trend.STEADY
        && pile.measure() == Measure.HEAP
        && (timeline.holdsGarbage() || isLinking(pile))) {
      trend = Trend.STEADY;
    }
    judged.computeIfAbsent(trend, unused -> new ArrayList<>()).add(whole);
  }

  /**
   * Whether this is the little that the JVM adds to its classes as it links and compiles their
   * code. Classes that leak are counted by themselves.
   */
  private static boolean isLinking(Pile pile) {
    String key = pile.holder().map(Holder::key).orElse("");
    return (key.equals(DumpFacts.CLASSES) || key.equals(DumpFacts.NO_PATH))
        && pile.growth() < MOST_LINKING
        && pile.mainPlace().filter(Place::isOwn).isEmpty();
  }

  /** A few snapshots cannot tell an array that rests between doublings from one that is done. */
  private static boolean isOpen(Pile pile, Trend trend) {
    return pile.measure() == Measure.HEAP
        && (trend == Trend.UNSURE
            || (trend == Trend.LEVELLED && pile.count(pile.last()) <= pile.count(0)));
  }

  Timeline timeline() {
    return timeline;
  }

  Criteria criteria() {
    return criteria;
  }

  /** The piles with a trend, those that grew most first. */
  List<Pile> with(Trend trend) {
    return judged.getOrDefault(trend, List.of());
  }

  /** Those of them that are no part of a finding's cause. */
  List<Suspect> others(Trend trend) {
    return with(trend).stream()
        .map(Suspect::of)
        .filter(suspect -> causes.stream().noneMatch(cause -> cause.takes(suspect)))
        .toList();
  }

  /** All the heap as one pile, without what only replaces untraced objects. */
  Optional<Pile> wholeHeap() {
    List<Pile> counted = heap().filter(pile -> !with(Trend.REPLACING).contains(pile)).toList();
    return counted.isEmpty() ? Optional.empty() : Optional.of(Pile.sum(counted));
  }

  /** The deepest fall of any pile in the heap. A leak in the same pile must rise above that. */
  long waves() {
    return heap()
        .mapToLong(pile -> pile.growth() < -pile.size(0) / 2 ? 0 : pile.series().deepestDrop())
        .max()
        .orElse(0);
  }

  private Stream<Pile> heap() {
    return piles.stream().filter(pile -> pile.measure() == Measure.HEAP);
  }

  List<Finding> findings() {
    Duration untilFull = untilFull();
    double rate = causes.stream().mapToDouble(Cause::heapRate).sum();
    return causes.stream()
        .map(cause -> cause.toFinding(cause.heapRate() > rate / 10 ? untilFull : null))
        .toList();
  }

  /**
   * The least that the heap would have had to grow by, in the pile where that is hardest to see.
   */
  double smallestGrowth() {
    double floor =
        (double) Math.max(criteria.minGrowth(), Trend.FEWEST_SAMPLES * timeline.sampleInterval());
    return judged.values().stream()
        .flatMap(List::stream)
        .filter(pile -> pile.measure() == Measure.HEAP && pile.size(pile.last()) > 0)
        .mapToDouble(pile -> Trend.floor(pile, criteria) + pile.series().noise(0, pile.last()))
        .max()
        .orElse(floor);
  }

  private @Nullable Duration untilFull() {
    Reading end = timeline.at(timeline.last());
    long max = end.facts().numericFact(RunFacts.HEAP_MAX).orElse(-1);
    double rate = causes.stream().mapToDouble(Cause::heapRate).sum();
    if (max < 0 || rate <= 0 || timeline.seconds() == 0) {
      return null;
    }
    long used = Math.max(end.wholeHeap(), end.tracedHeap());
    return Duration.ofSeconds((long) (Math.max(0, max - used) / rate));
  }
}
