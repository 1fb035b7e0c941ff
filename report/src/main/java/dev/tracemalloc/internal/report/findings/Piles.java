package dev.tracemalloc.internal.report.findings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Sorts the cells of a timeline into piles. */
final class Piles {
  private record Line(Measure measure, String filename, int lineno) {}

  private Piles() {}

  /**
   * The heap is piled by holder where every snapshot has holders, and all else by own line.
   *
   * @param whole whether the timeline has all traces, so that a holder's own total describes them
   */
  static List<Pile> of(Timeline timeline, boolean whole) {
    boolean byHolder = timeline.hasHoldersThroughout();
    List<Pile> piles =
        byLine(
            timeline,
            measure -> measure != Measure.AWAITING && !(byHolder && measure == Measure.HEAP));
    if (byHolder) {
      piles.addAll(new HolderPiles(timeline, whole).piles());
    }
    return piles;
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
