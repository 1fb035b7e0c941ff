package dev.tracemalloc.internal.report;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LiveEstimateTest {
  private static TraceGroup row(String file, int domain, long live, long allocated) {
    Traceback line = Traceback.of(List.of(new Frame(file, 1)), 1);
    return new TraceGroup(domain, "byte[]", line, "", false, 1, live, live, allocated, allocated);
  }

  @Test
  void onlySitesThatKeepTheirObjectsGrowBetweenCollections() {
    Snapshot collected =
        Snapshot.builder()
            .timestamp(Instant.ofEpochSecond(100))
            .add(row("leak", 0, 100, 100))
            .add(row("cache", 0, 100, 300))
            .add(row("garbage", 0, 0, 1000))
            .add(row("emptied", 0, 100, 100))
            .add(row("native", 1, 100, 300))
            .build();
    Snapshot now =
        Snapshot.builder()
            .timestamp(Instant.ofEpochSecond(112))
            .collected(false)
            .add(row("leak", 0, 200, 200))
            .add(row("cache", 0, 400, 600))
            .add(row("garbage", 0, 900, 2000))
            .add(row("emptied", 0, 10, 100))
            .add(row("native", 1, 400, 600))
            .add(row("new", 0, 50, 50))
            .build();
    Snapshot estimate = LiveEstimate.of(collected, now);
    assertThat(
            estimate.statistics(GroupBy.FILENAME).stream()
                .collect(toMap(Statistic::key, Statistic::size)))
        .isEqualTo(Map.of("leak", 200L, "cache", 100L, "emptied", 10L, "native", 400L, "new", 50L));
    assertThat(estimate.collected()).isFalse();
    assertThat(estimate.warnings()).singleElement().asString().contains("12.0 s ago");
  }
}
