package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.internal.report.findings.Finding.Point;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The suspects that one change to the program would stop. It becomes one finding. */
final class Cause {
  private final List<Suspect> members = new ArrayList<>();

  private Cause(Suspect first) {
    members.add(first);
  }

  /** Joins each suspect to the first cause that has a related one, the larger suspects first. */
  static List<Cause> of(List<Suspect> suspects) {
    List<Cause> causes = new ArrayList<>();
    for (Suspect suspect :
        suspects.stream().sorted(Comparator.comparingLong(Suspect::size).reversed()).toList()) {
      causes.stream()
          .filter(cause -> cause.takes(suspect))
          .findFirst()
          .ifPresentOrElse(
              cause -> cause.members.add(suspect), () -> causes.add(new Cause(suspect)));
    }
    return causes;
  }

  // Only the largest few are asked, so that a chain of weak links cannot join everything.
  boolean takes(Suspect suspect) {
    return members.stream().limit(4).anyMatch(suspect::sharesCauseWith);
  }

  long size() {
    return members.stream().mapToLong(Suspect::size).sum();
  }

  /** The bytes per second by which it fills the heap. */
  double heapRate() {
    return rate(members.stream().filter(member -> member.measure() == Measure.HEAP));
  }

  Finding toFinding(@Nullable Duration untilFull) {
    Suspect lead = lead();
    List<Suspect> alike = members.stream().filter(m -> m.measure() == lead.measure()).toList();
    Pile named = Pile.sum(alike.stream().map(Suspect::pile).toList());
    Optional<Place> place = named.mainPlace().or(() -> first(Suspect::place));
    double rate = rate(members.stream());
    return new Finding(
        lead.measure().kind(),
        size(),
        alike.stream().mapToLong(Suspect::count).sum(),
        rate,
        place.map(Place::site).orElse(null),
        Optional.ofNullable(lead.holder())
            .or(() -> first(member -> member.isRecordOf(lead) ? null : member.knownHolder()))
            .orElse(null),
        named.mainType(),
        Lines.of(members.stream().map(Suspect::pile).toList()),
        curve(named),
        heapRate() > rate / 10 ? untilFull : null,
        1,
        "",
        false);
  }

  /** Threads, classes and resources name a cause however little they weigh; blocks must weigh. */
  private Suspect lead() {
    long heap =
        members.stream().filter(m -> m.measure() == Measure.HEAP).mapToLong(Suspect::size).sum();
    return members.stream()
        .filter(member -> member.measure() != Measure.NATIVE || member.size() >= heap / 2)
        .min(Comparator.comparing(Suspect::measure))
        .orElse(members.get(0));
  }

  private <T> Optional<T> first(Function<Suspect, @Nullable T> part) {
    return members.stream().flatMap(member -> Stream.ofNullable(part.apply(member))).findFirst();
  }

  private List<Point> curve(Pile named) {
    List<Point> curve = new ArrayList<>();
    for (int i = 0; i <= named.last(); i++) {
      int index = i;
      long size = members.stream().mapToLong(member -> member.pile().size(index)).sum();
      curve.add(new Point(named.timeline().at(i).time(), size, named.count(i)));
    }
    return curve;
  }

  private static double rate(Stream<Suspect> suspects) {
    return suspects.mapToDouble(suspect -> Math.max(0, suspect.pile().bytes().rate())).sum();
  }
}
