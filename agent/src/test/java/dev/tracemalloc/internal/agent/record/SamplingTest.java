package dev.tracemalloc.internal.agent.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  private static final int SITE = Stores.site(1);
  private static final int INTERVAL = 1024;
  private static final int BYTES = 16 << 20;

  /** With 16,384 sample points the standard error is 0.8%, so 5% is over six of them. */
  @ParameterizedTest
  @ValueSource(ints = {32, INTERVAL, 16 * INTERVAL})
  void estimatesAreUnbiasedAtEachSize(int size) {
    TraceStore store = Stores.start(1, INTERVAL);
    List<byte[]> kept = fill(size);
    Census census = Stores.collect(store);

    double count = 0;
    for (int row = 0; row < census.rows(); row++) {
      count += census.count(row);
    }
    assertThat(store.current()).isCloseTo(BYTES, withinPercentage(5));
    assertThat(count).isCloseTo(kept.size(), withinPercentage(5));
  }

  @Test
  void thinningTwiceKeepsTheEstimate() {
    TraceStore store = Stores.start(1, 0);
    List<byte[]> kept = fill(64);
    Stores.collect(store);
    long exact = store.tableFootprint();
    store.thinTo(INTERVAL / 4);
    store.thinTo(INTERVAL);

    assertThat(store.current()).isCloseTo(64L * kept.size(), withinPercentage(5));
    assertThat(store.tableFootprint()).isLessThan(exact / 10);
  }

  @Property
  void aTraceWeighsItsSizeAndAtMostAnIntervalMore(
      @ForAll @IntRange(min = 16) int size, @ForAll @IntRange(max = 1 << 30) int interval) {
    assertThat(Sampling.weigh(size, interval)).isBetween((long) size, (long) size + interval);
  }

  private static List<byte[]> fill(int size) {
    List<byte[]> kept = new ArrayList<>();
    for (int i = 0; i < BYTES / size; i++) {
      kept.add(Stores.allocate(size, SITE));
    }
    return kept;
  }
}
