package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.PatternFacts;
import dev.tracemalloc.internal.facts.SourceFacts;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Top;
import dev.tracemalloc.internal.report.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Why a comparison that shows little growth must not make a build pass. */
final class Gates {
  private Gates() {}

  /** Returns the first reason why the comparison may have missed growth. */
  static Optional<String> doubt(Top top) {
    List<String> doubts = new ArrayList<>(top.hints());
    Snapshot now = top.current().facts();
    // The old snapshot may be from before the included code first ran.
    fact(now, PatternFacts.UNMATCHED_INCLUDE).forEach(doubts::add);
    if (top.selection().view() == View.LIVE) {
      Stream.of(old(top), now)
          .flatMap(one -> fact(one, SourceFacts.BLIND_SPOT))
          .forEach(doubts::add);
    }
    return doubts.stream().findFirst();
  }

  /** A baseline from another run may well be the later file. That matters only if it decides. */
  static boolean isSwapped(Top top, boolean failsOtherWayRound) {
    Snapshot old = old(top);
    Snapshot now = top.current().facts();
    boolean oneProcess = old.pid() == now.pid() && old.host().equals(now.host());
    return Caveats.areSwapped(old, now) && (oneProcess || failsOtherWayRound);
  }

  private static Snapshot old(Top top) {
    return Objects.requireNonNull(top.baseline()).facts();
  }

  private static Stream<String> fact(Snapshot snapshot, String name) {
    return Stream.ofNullable(snapshot.facts().get(name));
  }
}
