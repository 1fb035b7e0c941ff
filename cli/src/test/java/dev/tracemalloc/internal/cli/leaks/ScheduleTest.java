package dev.tracemalloc.internal.cli.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private record Taken(double start, double cost, boolean holders) {}

  /** The snapshots that are left after the warm-up, where holders take so long. */
  private static List<Taken> play(Schedule schedule, double length, double holderCost) {
    List<Taken> taken = new ArrayList<>();
    boolean last = false;
    while (!last && schedule.next() <= length + holderCost) {
      double start = Math.max(schedule.next(), taken.isEmpty() ? 0 : end(taken));
      last = schedule.isLast(start);
      boolean holders = schedule.wantsHolders(start);
      taken.add(new Taken(start, holders ? holderCost : 0.1, holders));
      schedule.took(start, end(taken), holders);
    }
    return taken.stream().filter(one -> one.start >= schedule.warmUp(length)).toList();
  }

  private static double end(List<Taken> taken) {
    Taken last = taken.get(taken.size() - 1);
    return last.start + last.cost;
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 600, 86_400})
  void aRunOfAnyLengthEndsWithAboutTwentySnapshots(int seconds) {
    assertThat(play(Schedule.open(), seconds, 1.5)).hasSizeBetween(10, 24);
  }

  @Test
  void slowHoldersLeaveRoomForPlainSnapshots() {
    List<Taken> taken = play(Schedule.open(), 30, 8);

    assertThat(taken).hasSizeGreaterThanOrEqualTo(5).anyMatch(Taken::holders);
  }

  @Test
  void aLongRunHasHoldersInEverySnapshot() {
    assertThat(play(Schedule.open(), 3600, 5)).allMatch(Taken::holders);
  }

  @Test
  void aVisitEndsOnTimeWithHoldersAndPausesSeldom() {
    List<Taken> taken = play(Schedule.lasting(Duration.ofMinutes(2)), 120, 2);

    assertThat(taken).hasSizeBetween(8, 12);
    assertThat(taken.get(taken.size() - 1)).isEqualTo(new Taken(120, 2, true));
    assertThat(taken.stream().filter(Taken::holders)).hasSizeBetween(4, 6);
  }
}
