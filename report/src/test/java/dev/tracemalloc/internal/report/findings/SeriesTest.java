package dev.tracemalloc.internal.report.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.internal.report.findings.Series.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
  private static final long INTERVAL = 512 << 10;
  private static final int TRIALS = 1000;

  @ParameterizedTest
  @CsvSource({
    "GROWING,  1 2 3",
    "GROWING,  0 10 19 31 40 52",
    "GROWING,  1 2 4 8 16",
    "GROWING,  1 1 2 2 3 3",
    "GROWING,  0 0 0 0 1 2",
    "GROWING,  0 100 101 102 103",
    "GROWING,  1000 1001 1002 1003",
    "GROWING,  1 5 3 7 5 9 7 11",
    "GROWING,  0 1 2 3 4 5 6 7 8 9 10 10",
    "LEVELLED, 1 5 5",
    "LEVELLED, 0 100 105",
    "LEVELLED, 1 2 3 3",
    "LEVELLED, 1 2 3 4 5 5",
    "LEVELLED, 0 50 100 100 100 100",
    "LEVELLED, 0 63 86 95 98 99 100",
    "LEVELLED, 0 1000 1001 1000 1002 1003",
    "LEVELLED, 1 1 1 9",
    "LEVELLED, 1 1 9 9 9",
    "SAWTOOTH, 1 9 2",
    "SAWTOOTH, 1 2 3 1 2 3",
    "SAWTOOTH, 1 5 1 5 1 6",
    "SAWTOOTH, 0 10 4 10 5 9",
    "SAWTOOTH, 1 2 3 4 5 2 3 4 5 6",
    "STEADY,   5 5 5",
    "STEADY,   9 5 1",
    "STEADY,   1 9 1",
  })
  void shapes(Shape shape, String kibibytes) {
    long[] sizes =
        Arrays.stream(kibibytes.split(" ", -1)).mapToLong(n -> Long.parseLong(n) << 10).toArray();
    assertThat(new Series(evenly(sizes.length), sizes, new long[sizes.length], 0).shape(1024))
        .isEqualTo(shape);
  }

  @Test
  void aSnapshotAtExitJustAfterAnotherChangesNothing() {
    Series series =
        new Series(
            new double[] {0, 10, 20, 30, 30.1},
            new long[] {0, 5000, 10_000, 15_000, 15_000},
            new long[5],
            0);
    assertThat(series.shape(1024)).isEqualTo(Shape.GROWING);
    assertThat(series.rate()).isBetween(490.0, 500.0);
  }

  @Test
  void oneJumpDoesNotSwayTheRate() {
    long[] sizes = {0, 900_000, 901_000, 902_000, 903_000, 904_000, 905_000, 906_000};
    assertThat(new Series(evenly(8), sizes, new long[8], 0).rate()).isEqualTo(1000);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6, 12, 40})
  void samplingNoiseHidesFewLeaksAndMakesFewOfACache(int snapshots) {
    Random random = new Random(snapshots);
    int leaksFound = 0;
    int cachesReported = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      long[] leak = new long[snapshots];
      long[] cache = new long[snapshots];
      long[] evicted = new long[snapshots];
      for (int i = 1; i < snapshots; i++) {
        leak[i] = leak[i - 1] + sampled(random, 30.0 / (snapshots - 1));
        cache[i] = sampled(random, 16);
        evicted[i] = evicted[i - 1] + cache[i - 1];
      }
      leaksFound += grows(leak, new long[snapshots]);
      cachesReported += grows(cache, evicted);
    }
    assertThat(leaksFound).isGreaterThan(TRIALS * 93 / 100);
    assertThat(cachesReported).isLessThan(TRIALS * 2 / 100);
  }

  private static int grows(long[] sizes, long[] freed) {
    return new Series(evenly(sizes.length), sizes, freed, INTERVAL).shape(1024) == Shape.GROWING
        ? 1
        : 0;
  }

  /** The estimate of a size that holds this many samples on average. */
  private static long sampled(Random random, double mean) {
    long bytes = 0;
    for (double at = random.nextExponential(); at < mean; at += random.nextExponential()) {
      bytes += INTERVAL;
    }
    return bytes;
  }

  private static double[] evenly(int snapshots) {
    return IntStream.range(0, snapshots).asDoubleStream().toArray();
  }
}
