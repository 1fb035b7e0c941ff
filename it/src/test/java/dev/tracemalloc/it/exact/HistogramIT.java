package dev.tracemalloc.it.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.real.ClassHistogram;
import programs.real.LiveData;

/** Compares snapshots of real libraries with the heap's growth in a run that has no agent. */
class HistogramIT {
  private static final int LARGEST_TYPES = 6;

  @TempDir Path folder;

  @OnEachJdk
  @Tag("long")
  void anH2DatabaseWeighsWhatTheJvmSays(Jdk jdk) throws IOException {
    compare(jdk, "h2");
  }

  @OnEachJdk
  void aJacksonTreeWeighsWhatTheJvmSays(Jdk jdk) throws IOException {
    compare(jdk, "jackson");
  }

  private void compare(Jdk jdk, String library) throws IOException {
    Path before = folder.resolve("before.txt");
    Path after = folder.resolve("after.txt");
    Path file = folder.resolve("traced.pb.gz");
    // The optimizing compiler makes string literals ahead of their use, as its timing falls.
    java(jdk)
        .args("-XX:TieredStopAtLevel=1")
        .main(LiveData.class, library, before, after)
        .run()
        .quietly();
    java(jdk).agent("").main(LiveData.class, library, file).run().quietly();

    Map<String, Long> growth = bytesByType(after);
    bytesByType(before).forEach((type, bytes) -> growth.merge(type, -bytes, Long::sum));
    long total = growth.values().stream().mapToLong(Long::longValue).sum();
    Snapshot snapshot = Snapshot.load(file);
    Map<String, Long> traced = new HashMap<>();
    snapshot.statistics(GroupBy.TYPE).forEach(type -> traced.put(type.key(), type.size()));
    System.out.printf(
        "%s, %s: traced %d, histogram %d%n", library, jdk, snapshot.totalSize(), total);

    assertThat(snapshot.isExact()).isTrue();
    assertThat(snapshot.warnings()).isEmpty();
    assertThat(total).isGreaterThan(5_000_000);
    assertThat(snapshot.totalSize()).isCloseTo(total, withinPercentage(0.2));
    growth.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(LARGEST_TYPES)
        .forEach(
            type -> {
              Long bytes = traced.get(type.getKey());
              System.out.printf(
                  "  %s: traced %d, histogram %d%n", type.getKey(), bytes, type.getValue());
              assertThat(bytes).as(type.getKey()).isCloseTo(type.getValue(), withinPercentage(0.5));
            });
  }

  /** Without the second flag a full collection leaves filler arrays, which a histogram counts. */
  private static Fork java(Jdk jdk) {
    return jdk.java().args("-Xmx768m", "-XX:MarkSweepDeadRatio=0");
  }

  private static Map<String, Long> bytesByType(Path histogram) throws IOException {
    Map<String, Long> bytes = new HashMap<>();
    ClassHistogram.read(histogram).forEach((type, row) -> bytes.put(type, row.bytes()));
    return bytes;
  }
}
