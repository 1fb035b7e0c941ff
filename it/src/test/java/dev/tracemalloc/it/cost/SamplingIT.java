package dev.tracemalloc.it.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static programs.cost.Patterns.INTERVALS;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.cost.Patterns;

class SamplingIT {
  /** An unbiased estimate misses by more in about two runs of a billion. */
  private static final int DEVIATIONS = 6;

  @TempDir Path folder;

  @OnEachJdk
  void estimatesAreUnbiasedWhereSamplesWalkTheStack(Jdk jdk) throws IOException {
    check(jdk, 64 * 1024, "bytecode");
  }

  @OnEachJdk
  @Tag("long")
  void andWithTheJvmsSampler(Jdk jdk) throws IOException {
    check(jdk, 64 * 1024, "jvm");
  }

  @Test
  void andWhereTheyUseTheShadowStack() throws IOException {
    check(Jdk.oldest(), 4096, "bytecode");
  }

  private void check(Jdk jdk, int interval, String sampler) throws IOException {
    Path file = folder.resolve("sampled.pb.gz");
    jdk.java()
        .args("-Xmx400m", "-Xmn32m")
        .agent("")
        .main(Patterns.class, interval, file, sampler)
        .run()
        .quietly();

    Snapshot live = Snapshot.load(file);
    Snapshot all = live.allocated();
    assertThat(live.isExact()).isFalse();
    assertThat(live.sampleInterval()).isEqualTo(interval);
    assertEstimate(all, "tiny", 32, INTERVALS * (interval / 32L));
    assertEstimate(all, "equal", interval, INTERVALS);
    assertEstimate(all, "huge", 16L * interval, INTERVALS / 16);
    assertEstimate(all, "eighth", interval / 8, INTERVALS);
    assertEstimate(all, "rest", interval * 7L / 8, INTERVALS);
    assertEstimate(live, "equal", interval, INTERVALS / 4);
  }

  private static void assertEstimate(Snapshot snapshot, String method, long size, long count) {
    double taken = -Math.expm1(-(double) size / (double) snapshot.sampleInterval());
    double margin = 1 + DEVIATIONS * Math.sqrt((double) count * (1 - taken) / taken);
    Statistic found =
        snapshot.statistics(GroupBy.TRACEBACK).stream()
            .filter(row -> row.traceback().mostRecent().methodName().equals(method))
            .findFirst()
            .orElseThrow();

    assertThat(found.traceback().get(0).methodName()).isEqualTo("main");
    assertThat((double) found.count()).as(method).isCloseTo((double) count, within(margin));
    assertThat((double) found.size() / (double) size)
        .as(method)
        .isCloseTo((double) count, within(margin));
  }
}
