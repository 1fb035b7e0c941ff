package dev.tracemalloc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CollectionPlanTest {
  private static final long SECOND = 1_000_000_000;

  /** The seconds at which 200 s of watching collect, while the program leaks 1 MB a second. */
  private static List<Integer> collections(Duration period, long garbage, long cost) {
    CollectionPlan plan = new CollectionPlan(period, Duration.ofSeconds(2));
    List<Integer> seconds = new ArrayList<>();
    for (int second = 0; second < 200; second += 2) {
      long live = second * 1_000_000L;
      if (second == 0 || plan.isDue(live + garbage, second * SECOND)) {
        plan.collected(live + garbage, live, second * SECOND - cost, second * SECOND);
        seconds.add(second);
      }
    }
    return seconds;
  }

  @Test
  void oneEarlyCollectionConfirmsAGoodEstimate() {
    assertThat(collections(Duration.ofMinutes(1), 0, 0)).containsExactly(0, 4, 64, 124, 184);
  }

  @Test
  void aPoorEstimateIsCorrectedEverMoreSeldom() {
    assertThat(collections(Duration.ofMinutes(1), 1 << 30, 0))
        .containsExactly(0, 4, 16, 52, 112, 172);
  }

  @Test
  void aHeapThatIsSlowToCollectIsLeftAloneForLonger() {
    assertThat(collections(Duration.ofMinutes(1), 0, 3 * SECOND)).containsExactly(0, 30, 180);
  }

  @Test
  void zeroAllowsOnlyTheFirst() {
    assertThat(collections(Duration.ZERO, 1 << 30, 0)).containsExactly(0);
  }
}
