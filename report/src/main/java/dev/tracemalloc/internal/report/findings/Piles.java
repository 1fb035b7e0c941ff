package dev.tracemalloc.internal.report.findings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Sorts the cells of a timeline into piles. */
final class Piles {
  private record Line(Measure measure, String filename, int lineno) {}

  private Piles() {}

  /**
   * The heap is piled by holder where every snapshot has holders, and all else by own line.
   *
   * @param whole whether the timeline has all traces, so that a holder's own total describes them
   */
  static List<Pile> of(Timeline timeline, boolean whole, Criteria criteria) {
    boolean byHolder = timeline.hasHoldersThroughout();
    List<Pile> piles =
        byLine(
            timeline,
            measure -> measure != Measure.AWAITING && !(byHolder && measure == Measure.HEAP));
    piles =
        new ArrayList<>(piles.stream().flatMap(pile -> unmasked(pile, criteria).stream()).toList());
    if (byHolder) {
      piles.addAll(new HolderPiles(timeline, whole).piles());
    }
    return piles;
  }

  /** One own line may call a leak and also a larger cache or batch, whose shape would hide it. */
  private static List<Pile> unmasked(Pile pile, Criteria criteria) {
    if (pile.measure() != Measure.HEAP
        || pile.growth() < Trend.floor(pile, criteria)
        || Trend.of(pile, criteria) == Trend.LEAK) {
      return List.of(pile);
    }
    Timeline timeline = pile.timeline();
    List<Pile> parts =
        pile.cells().stream()
            .collect(
                Collectors.groupingBy(
                    cell -> timeline.place(cell).line(), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(cells -> new Pile(timeline, Measure.HEAP, cells))
            .toList();
    boolean hidesLeak =
        parts.stream()
            .anyMatch(
                part ->
                    part.growth() <= 2 * pile.growth() && Trend.of(part, criteria) == Trend.LEAK);
    return hidesLeak ? parts : List.of(pile);
  }

  static List<Pile> byLine(Timeline timeline, Predicate<Measure> wanted) {
    Map<Line, List<Integer>> lines = new LinkedHashMap<>();
    for (int cell = 0; cell < timeline.cells().count(); cell++) {
      Place place = timeline.place(cell);
      if (timeline.cells().isTotal(cell) && wanted.test(place.measure())) {
        Line line = new Line(place.measure(), place.site().filename(), place.site().lineno());
        lines.computeIfAbsent(line, unused -> new ArrayList<>()).add(cell);
      }
    }
    List<Pile> piles = new ArrayList<>();
    lines.forEach((line, cells) -> piles.add(new Pile(timeline, line.measure(), cells)));
    return piles;
  }
}
