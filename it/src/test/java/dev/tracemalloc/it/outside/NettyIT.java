package dev.tracemalloc.it.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.DomainFilter;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.internal.facts.Pools;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Reports;
import dev.tracemalloc.it.support.Reports.Report;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.outside.TakesBuffers;

class NettyIT {
  private static final String POOLED = "PooledByteBufAllocator";
  private static final String ADAPTIVE = "AdaptiveByteBufAllocator";

  @TempDir Path folder;

  @OnEachJdk
  void chargesBuffersToTheLineThatTookThem(Jdk jdk) throws IOException {
    check(java(jdk, "sample=512k"), POOLED);
    check(java(jdk, "sample=512k"), ADAPTIVE);
  }

  @Test
  @Tag("long")
  void doesSoWhileExactAndLeavesChunksOutOfTheHeap() throws IOException {
    check(java(Jdk.oldest(), "frames=1"), POOLED);

    assertThat(Snapshot.load(folder.resolve("after")).groups())
        .noneMatch(group -> group.domain() == 0 && group.objectSize() > 1 << 20);
  }

  @Test
  void devWarnsOfDroppedBuffersAndNotOfThoseInUse() throws IOException {
    Fork java = java(Jdk.oldest(), "dev").main(TakesBuffers.class, folder, POOLED, "no snapshot");
    String err = java.run().succeeded().err();

    assertThat(Reports.parse(err))
        .extracting(Report::line)
        .containsExactlyElementsOf(Reports.comments(TakesBuffers.class, "dropped:").keySet());
    assertThat(err)
        .containsOnlyOnce("ResourceWarning: unclosed io.netty.buffer.Pooled")
        .contains("40 times");
  }

  private void check(Fork java, String allocator) throws IOException {
    java.main(TakesBuffers.class, folder, allocator).run().succeeded();

    Snapshot after = Snapshot.load(folder.resolve("after"));
    Snapshot lent = after.filterTraces(DomainFilter.include(Pools.DOMAIN));
    assertThat(Lines.counted(TakesBuffers.class, lent))
        .isEqualTo(Lines.expected(TakesBuffers.class, "dropped:", "kept:", "tracked:"));
    long each = Lines.at(TakesBuffers.class, "dropped:", lent).totalSize() / 40;
    assertThat(each).isBetween(65536L, 2 * 65536L);
    long inHeap = Lines.at(TakesBuffers.class, "kept:", lent).totalSize();
    // Before the drop: Netty's metric misses a chunk that the collector frees with its buffers.
    Snapshot held = Snapshot.load(folder.resolve("held"));
    long idle =
        held.groups().stream()
            .filter(group -> group.type().equals(Pools.IDLE))
            .mapToLong(TraceGroup::size)
            .sum();
    assertThat(lent.totalSize() - inHeap - 5 + idle).isEqualTo(held.metrics().get("direct"));
    assertThat(after.warnings()).noneMatch(warning -> warning.contains("netty"));
  }

  private static Fork java(Jdk jdk, String options) {
    return jdk.briefJava().args("-Dio.netty.leakDetection.level=disabled").agent(options);
  }
}
