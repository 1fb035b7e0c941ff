package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.internal.facts.Owners;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Some cells of one measure that are judged together: those of one holder, or of one own line. */
final class Pile {
  private final Timeline timeline;
  private final Measure measure;
  private final List<Integer> cells;
  private final long[] sizes;
  private final long[] counts;
  private final long interval;
  private final int last;
  private String holderKey = "";

  /** A pile whose sums are those of its traces. */
  Pile(Timeline timeline, Measure measure, List<Integer> cells) {
    this(
        timeline,
        measure,
        cells,
        timeline.each(reading -> cells.stream().mapToLong(reading::size).sum()),
        timeline.each(reading -> cells.stream().mapToLong(reading::count).sum()),
        measure == Measure.HEAP ? timeline.sampleInterval() : 0);
  }

  /** A pile whose sums are known from elsewhere; {@code interval} is 0 if they are exact. */
  Pile(
      Timeline timeline,
      Measure measure,
      List<Integer> cells,
      long[] sizes,
      long[] counts,
      long interval) {
    this.timeline = timeline;
    this.measure = measure;
    this.cells = cells;
    this.sizes = sizes;
    this.counts = counts;
    this.interval = interval;
    // A program that ends lets go of what it leaked, so a fall at exit says nothing.
    long[] judged = measure.isCounted() ? counts : sizes;
    int end = timeline.last();
    last = end >= 3 && timeline.at(end).isAtExit() && judged[end] < judged[end - 1] ? end - 1 : end;
  }

  /** Marks this as the pile of one holder, and returns it. */
  Pile heldBy(String key) {
    holderKey = key;
    return this;
  }

  /**
   * Its own holder, or else the one that has most of what grew, in the last snapshot that tells.
   */
  Optional<Holder> holder() {
    return timeline
        .lastWithHolders()
        .map(at -> at.holders().get(holderKey.isEmpty() ? mainHolder(at) : holderKey));
  }

  private String mainHolder(Reading reading) {
    Map<Place, Long> growth = new HashMap<>();
    growthBy(place -> place).forEach(entry -> growth.put(entry.getKey(), entry.getValue()));
    Map<String, Long> held = new TreeMap<>();
    for (int cell : cells) {
      long most = growth.getOrDefault(timeline.place(cell), 0L);
      for (int share : timeline.cells().shares(cell)) {
        long there = measure.isCounted() ? reading.count(share) : reading.size(share);
        held.merge(timeline.cells().holder(share), Math.min(there, most), Long::sum);
      }
    }
    return held.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .filter(key -> !key.isEmpty())
        .or(() -> measure == Measure.NATIVE ? holderOfOwners(reading) : Optional.empty())
        .orElse("");
  }

  /** Native blocks have no holder of their own, so this is that of the objects that own them. */
  private Optional<String> holderOfOwners(Reading reading) {
    String type = mainType();
    long blocks =
        cells.stream()
            .filter(cell -> timeline.place(cell).type().equals(type))
            .mapToLong(reading::count)
            .sum();
    return Owners.of(reading.facts(), type)
        .filter(owners -> owners.holdsMostOf(blocks))
        .map(Owners::holder);
  }

  Timeline timeline() {
    return timeline;
  }

  Measure measure() {
    return measure;
  }

  List<Integer> cells() {
    return cells;
  }

  /** The sampling interval behind the sums, or 0 if they are exact. */
  long interval() {
    return interval;
  }

  /** The index of the last snapshot that counts. */
  int last() {
    return last;
  }

  long size(int index) {
    return sizes[index];
  }

  long count(int index) {
    return counts[index];
  }

  long growth() {
    return sizes[last] - sizes[0];
  }

  /** The curve by which it is judged: of its count or of its bytes. */
  Series series() {
    return measure.isCounted() ? exact(counts) : bytes();
  }

  Series bytes() {
    return interval == 0
        ? exact(sizes)
        : new Series(timeline.times(), sizes, this::variance, interval).part(0, last);
  }

  private Series exact(long[] values) {
    return new Series(timeline.times(), values, Series.Variance.NONE, 0).part(0, last);
  }

  /** How much one of the timeline's cells grew, in what this pile is judged by. */
  long growthOf(int cell) {
    Reading first = timeline.at(0);
    Reading end = timeline.at(last);
    return measure.isCounted()
        ? end.count(cell) - first.count(cell)
        : end.size(cell) - first.size(cell);
  }

  /** The growth of each key, for the keys that grew, the largest first. */
  <K> List<Map.Entry<K, Long>> growthBy(Function<Place, K> key) {
    Map<K, Long> growth = new LinkedHashMap<>();
    cells.forEach(cell -> growth.merge(key.apply(timeline.place(cell)), growthOf(cell), Long::sum));
    return growth.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .sorted(Map.Entry.<K, Long>comparingByValue().reversed())
        .toList();
  }

  /** The type that grew most, or "" if none grew. */
  String mainType() {
    return growthBy(Place::type).stream().findFirst().map(Map.Entry::getKey).orElse("");
  }

  /** The place that grew most under the site that grew most, own code before other. */
  Optional<Place> mainPlace() {
    List<Map.Entry<Place, Long>> places = growthBy(place -> place);
    long all = places.stream().mapToLong(Map.Entry::getValue).sum();
    long own = places.stream().filter(e -> e.getKey().isOwn()).mapToLong(Map.Entry::getValue).sum();
    Predicate<Place> counts = place -> place.isKnown() && (place.isOwn() || own <= all / 20);
    return growthBy(place -> Optional.of(place).filter(counts).map(Place::site)).stream()
        .flatMap(entry -> entry.getKey().stream())
        .findFirst()
        .flatMap(
            site ->
                places.stream()
                    .map(Map.Entry::getKey)
                    .filter(place -> place.site().equals(site))
                    .findFirst());
  }

  /** A pile of the cells of all, which are of one timeline and one measure. */
  static Pile sum(List<Pile> piles) {
    Pile first = piles.get(0);
    return new Pile(
        first.timeline,
        first.measure,
        piles.stream().flatMap(pile -> pile.cells.stream()).toList(),
        sum(piles, pile -> pile.sizes),
        sum(piles, pile -> pile.counts),
        piles.stream().mapToLong(Pile::interval).max().orElse(0));
  }

  private static long[] sum(List<Pile> piles, Function<Pile, long[]> values) {
    return IntStream.range(0, piles.get(0).sizes.length)
        .mapToLong(i -> piles.stream().mapToLong(pile -> values.apply(pile)[i]).sum())
        .toArray();
  }

  private double variance(int from, int to) {
    Reading early = timeline.at(from);
    Reading late = timeline.at(to);
    double variance = 0;
    for (int cell : cells) {
      long before = early.size(cell);
      long after = late.size(cell);
      if (before + after > 0) {
        // An object far larger than the interval is always sampled, and so adds no noise.
        double mean = (double) (before + after) / Math.max(1, early.count(cell) + late.count(cell));
        double perByte = mean / Math.expm1(mean / interval);
        double replaced = Series.replaced(before, after, early.freed(cell), late.freed(cell));
        // What was freed includes the line's garbage. Ages tell what became of the samples alone.
        long died = Math.max(0, before - late.survivors(cell, early));
        variance += perByte * (died < before ? Math.min(replaced, 2.0 * died) : replaced);
      }
    }
    return variance;
  }
}
