package dev.tracemalloc.internal.agent.triggers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A program with 20 MB live that makes 200 MB of garbage a second, on a simulated clock. */
class PeakMarginTest {
  private static final long SECOND = 1_000_000_000L;
  private static final long LIVE = 20_000_000;
  private static final long COLLECTION = SECOND / 50;

  private final PeakMargin margin = new PeakMargin(0.1, 0);
  private long now;

  /** Returns the share of the time that went into collections. */
  private double churn(int seconds) {
    long start = now;
    long collecting = 0;
    while (now - start < seconds * SECOND) {
      now += margin.above(LIVE) * 5 + COLLECTION;
      margin.measured(LIVE, LIVE, now - COLLECTION, now);
      collecting += COLLECTION;
    }
    return (double) collecting / (now - start);
  }

  @Test
  void aShortProgramGetsTheToleranceThatItAskedFor() {
    churn(5);
    assertThat(margin.tolerates(LIVE, LIVE + margin.above(LIVE))).isTrue();
  }

  @Test
  void aLongOneSpendsATenthOfItsTimeCollectingAndIsTold() {
    churn(60);
    assertThat(churn(600)).isBetween(0.02, 0.11);
    assertThat(margin.tolerates(LIVE, LIVE + margin.above(LIVE))).isFalse();
  }

  @Test
  void growthBringsTheToleranceBack() {
    churn(60);
    margin.measured(LIVE, 2 * LIVE, now, now + COLLECTION);
    assertThat(margin.above(2 * LIVE)).isLessThan(2 * LIVE / 10);
  }
}
