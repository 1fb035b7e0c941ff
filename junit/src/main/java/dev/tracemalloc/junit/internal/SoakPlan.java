package dev.tracemalloc.junit.internal;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.LongSupplier;

/** How long a soak goes on: at least until a rare leak would show, at most until it does harm. */
final class SoakPlan {
  /** What the findings need to tell a leak from a cache that fills. */
  private static final int FEWEST_ROUNDS = 5;

  /** How many times as long as the first of them those rounds are together. */
  private static final int FEWEST = 1 << (FEWEST_ROUNDS - 1);

  private static final int ENOUGH = 1 << 10;
  private static final int MOST = 1 << 18;
  private static final Duration ENOUGH_TIME = Duration.ofSeconds(5);
  private static final Duration MOST_TIME = Duration.ofMinutes(1);
  private static final long MOST_BYTES = 256 << 20;
  private static final int MOST_THREADS = 2000;
  private static final int TRACE_BYTES = 40;

  private final OptionalInt chosen;
  private final long room;
  private final LongSupplier nanos;
  private final long start;

  SoakPlan(OptionalInt chosen) {
    this(chosen, Runtime.getRuntime().maxMemory(), System::nanoTime);
  }

  SoakPlan(OptionalInt chosen, long heap, LongSupplier nanos) {
    this.chosen = chosen;
    this.nanos = nanos;
    room = chosen.isPresent() ? heap / 2 : Math.min(MOST_BYTES, heap / 4);
    start = nanos.getAsLong();
  }

  /**
   * Whether the rounds must count from this one on, to be enough before a limit is reached. Its
   * size may include garbage.
   */
  boolean isWarm(Round start, Round now) {
    int margin = 4 * FEWEST;
    return (chosen.isPresent()
            ? (long) FEWEST * now.repetitions() >= chosen.getAsInt()
            : 2 * now.repetitions() >= ENOUGH
                || elapsed().multipliedBy(margin).compareTo(MOST_TIME) > 0)
        || isHarmful(start, now, margin);
  }

  /** Whether the work may pass if this round added nothing. */
  boolean isEnough(Round now) {
    return chosen.isEmpty()
        && (now.repetitions() >= ENOUGH
            || (now.repetitions() >= FEWEST && elapsed().compareTo(ENOUGH_TIME) >= 0));
  }

  /**
   * Whether to collect within a round. A weak map's table grows to hold all that died since the
   * last collection, and never shrinks, so it would otherwise double with the rounds.
   */
  boolean collectsAfter(int repetitions) {
    return repetitions % Math.max(4 * ENOUGH, chosen.orElse(MOST) / 32) == 0;
  }

  /** Whether this round is the last. The next would take twice as long, and add twice as much. */
  boolean isSpent(int rounds, Round before, Round now) {
    boolean late = chosen.isEmpty() && elapsed().multipliedBy(2).compareTo(MOST_TIME) > 0;
    return now.repetitions() >= chosen.orElse(MOST)
        || (rounds >= FEWEST_ROUNDS && (late || isHarmful(before, now, 4)));
  }

  /** Whether so many times the growth between two rounds would be too much. */
  private boolean isHarmful(Round before, Round now, long times) {
    long added = now.size() - before.size() + TRACE_BYTES * (now.count() - before.count());
    return times * added > room || times * (now.threads() - before.threads()) > MOST_THREADS;
  }

  private Duration elapsed() {
    return Duration.ofNanos(nanos.getAsLong() - start);
  }
}
