package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The snapshots of one process in the order of time, with a number for each cell. */
final class Timeline {
  private static final int FEWEST_DUMPS = 4;

  private final Cells cells;
  private final List<Reading> readings;

  Timeline() {
    this(new Cells(), new ArrayList<>());
  }

  private Timeline(Cells cells, List<Reading> readings) {
    this.cells = cells;
    this.readings = readings;
  }

  /** The snapshots with holders, if they are enough to stand for the series; otherwise all. */
  Timeline preferringHolders() {
    Timeline dumps =
        new Timeline(cells, readings.stream().filter(at -> !at.holders().isEmpty()).toList());
    boolean enough =
        dumps.readings.size() >= FEWEST_DUMPS
            && dumps.seconds() >= 0.7 * seconds()
            && secondsUntil(dumps.at(dumps.last())) >= 0.85 * seconds();
    return enough ? dumps : this;
  }

  /** Snapshots of equal times stay in the order in which they came. */
  void add(Snapshot snapshot) {
    readings.add(new Reading(snapshot, cells));
    readings.sort(Comparator.comparing(Reading::time));
  }

  Cells cells() {
    return cells;
  }

  Place place(int cell) {
    return cells.place(cell);
  }

  List<Reading> readings() {
    return readings;
  }

  Reading at(int index) {
    return readings.get(index);
  }

  int last() {
    return readings.size() - 1;
  }

  /** The seconds from the first snapshot to the last; 0 if they tell no times. */
  double seconds() {
    return secondsUntil(at(last()));
  }

  /** The seconds from the first snapshot to each, or without times, their indexes. */
  double[] times() {
    return seconds() > 0
        ? readings.stream().mapToDouble(this::secondsUntil).toArray()
        : IntStream.rangeClosed(0, last()).asDoubleStream().toArray();
  }

  long[] each(ToLongFunction<Reading> value) {
    return readings.stream().mapToLong(value).toArray();
  }

  long sampleInterval() {
    return Arrays.stream(each(reading -> reading.facts().sampleInterval())).max().orElse(0);
  }

  /** The last snapshot with holders, if possible one from before the program began to end. */
  Optional<Reading> lastWithHolders() {
    return readings.stream()
        .filter(reading -> !reading.holders().isEmpty())
        .reduce((earlier, later) -> later.isAtExit() ? earlier : later);
  }

  /** Whether most snapshots of the agent hold garbage, which grows as a leak does. */
  boolean holdsGarbage() {
    return 2 * readings.stream().filter(Reading::holdsGarbage).count() > readings.size();
  }

  boolean hasHoldersThroughout() {
    return readings.stream().noneMatch(reading -> reading.holders().isEmpty());
  }

  private double secondsUntil(Reading reading) {
    Duration gap = Duration.between(at(0).time(), reading.time());
    return gap.toSeconds() + gap.toNanosPart() / 1e9;
  }
}
