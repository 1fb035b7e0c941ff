package dev.tracemalloc.it.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.threads.VirtualThreads;

class VirtualThreadsIT {
  @TempDir Path folder;

  @Test
  void thirtyThousand() throws IOException {
    check(30_000);
  }

  @Test
  @Tag("long")
  void aMillion() throws IOException {
    check(1_000_000);
  }

  private void check(int threads) throws IOException {
    Path file = folder.resolve("end.pb.gz");
    List<Long> printed =
        Jdk.atLeast(21)
            .java()
            .args("-Xmx512m")
            .agent("frames=25")
            .main(VirtualThreads.class, threads, file)
            .timeout(Duration.ofMinutes(6))
            .run()
            .quietly()
            .out()
            .lines()
            .map(Long::valueOf)
            .toList();

    assertThat(printed.get(0)).as("tracebacks checked").isEqualTo(threads / 1000);
    assertThat(printed.get(1)).as("the tracer's bytes").isLessThan(12 << 20);
    Snapshot snapshot = Snapshot.load(file);
    assertThat(snapshot.warnings()).isEmpty();
    assertThat(snapshot.allocated().statistics(GroupBy.TYPE))
        .filteredOn(type -> type.key().equals(VirtualThreads.Work.class.getName()))
        .singleElement()
        .satisfies(work -> assertThat(work.count()).isEqualTo(threads));
  }
}
