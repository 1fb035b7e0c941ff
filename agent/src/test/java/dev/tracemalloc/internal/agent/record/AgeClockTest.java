package dev.tracemalloc.internal.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class AgeClockTest {
  @Property
  void anAgeIsWithinHalfOfTheErrorAllowed(
      @ForAll @LongRange(max = 1L << 36) long born, @ForAll @LongRange(max = 1L << 36) long age) {
    long now = born + age;

    assertThat(Math.abs(AgeClock.ageOf(born, now) - age))
        .isLessThanOrEqualTo(Math.max(1000, now / 10) / 2);
    assertThat(now / AgeClock.periodAt(now)).isLessThanOrEqualTo(20);
  }

  @Test
  void chunksOfDifferentPeriodsAreNotPackedTogether() {
    AgeClock clock = new AgeClock();
    assertThat(clock.tick(5_000)).isTrue();
    assertThat(clock.tick(5_100)).isFalse();
    assertThat(clock.isSamePeriod(100, 3_000)).isFalse();

    assertThat(clock.tick(60_000)).isTrue();
    assertThat(clock.isSamePeriod(100, 3_000)).isTrue();
  }
}
