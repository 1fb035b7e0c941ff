package dev.tracemalloc.internal.recordings;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The live samples of a recording's last dump. Each dump lists all that is live, once again. */
final class LastDump {
  /** A live object. Its holder's path is empty where unknown. */
  record Sample(Place place, long size, long ageMillis, List<String> path) {}

  private final Duration span;
  private final Budget budget;
  private final List<Sample> samples = new ArrayList<>();
  private Instant time = Instant.EPOCH;

  /** The samples of one dump are at most {@code span} apart. */
  LastDump(Duration span, Budget budget) {
    this.span = span;
    this.budget = budget;
  }

  void add(Instant dumped, Sample sample) throws IOException {
    if (dumped.isAfter(time.plus(span))) {
      samples.clear();
      time = dumped;
    }
    if (!dumped.isBefore(time.minus(span))) {
      budget.spend(256);
      samples.add(sample);
    }
  }

  List<Sample> samples() {
    return samples;
  }

  static long ageMillis(Instant allocated, Instant dumped) {
    return Math.max(0, Duration.between(allocated, dumped).toMillis());
  }
}
