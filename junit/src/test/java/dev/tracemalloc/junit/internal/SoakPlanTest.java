package dev.tracemalloc.junit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import java.time.Duration;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class SoakPlanTest {
  private Duration elapsed = Duration.ZERO;
  private final SoakPlan open = plan(OptionalInt.empty());
  private final SoakPlan chosen = plan(OptionalInt.of(5000));

  @Test
  void fastWorkRunsAThousandTimesAndSlowWorkSixteen() {
    assertThat(open.isEnough(after(512))).isFalse();
    assertThat(open.isEnough(after(1024))).isTrue();

    elapsed = Duration.ofHours(1);
    assertThat(open.isEnough(after(8))).isFalse();
    assertThat(open.isSpent(4, after(4), after(8))).isFalse();
    assertThat(open.isEnough(after(16))).isTrue();
  }

  @Test
  void theWarmUpLeavesRoomForTheRoundsThatCount() {
    assertThat(open.isWarm(after(0), after(256))).isFalse();
    assertThat(open.isWarm(after(0), after(512))).isTrue();
    assertThat(chosen.isWarm(after(0), after(256))).isFalse();
    assertThat(chosen.isWarm(after(0), after(512))).isTrue();

    elapsed = Duration.ofSeconds(1);
    assertThat(open.isWarm(after(0), after(1))).isTrue();
  }

  @Test
  void noRoundStartsThatWouldEndAfterAMinute() {
    elapsed = Duration.ofSeconds(29);
    assertThat(open.isSpent(5, after(16), after(32))).isFalse();

    elapsed = Duration.ofSeconds(31);
    assertThat(open.isSpent(5, after(16), after(32))).isTrue();
  }

  @Test
  void aChosenNumberIsReachedHoweverLongItTakes() {
    elapsed = Duration.ofHours(1);

    assertThat(chosen.isEnough(after(4096))).isFalse();
    assertThat(chosen.isSpent(5, after(2048), after(4096))).isFalse();
    assertThat(chosen.isSpent(5, after(4096), after(8192))).isTrue();
  }

  @Test
  void aFloodOfThreadsEndsEvenThat() {
    Round flooded = new Round(1024, Snapshot.builder().build(), 600);

    assertThat(chosen.isSpent(5, after(512), flooded)).isTrue();
  }

  private SoakPlan plan(OptionalInt repetitions) {
    return new SoakPlan(repetitions, 1 << 30, () -> elapsed.toNanos());
  }

  private static Round after(int repetitions) {
    return new Round(repetitions, Snapshot.builder().build(), 1);
  }
}
