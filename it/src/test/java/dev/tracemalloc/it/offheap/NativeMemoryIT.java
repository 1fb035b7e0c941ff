package dev.tracemalloc.it.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.DomainFilter;
import dev.tracemalloc.Filter;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Reports;
import dev.tracemalloc.it.support.Reports.Report;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.offheap.Corrupts;
import programs.offheap.Hooks;
import programs.offheap.NativeBlocks;
import programs.offheap.NettyLeak;

class NativeMemoryIT {
  @TempDir Path folder;

  @OnEachJdk
  void agreesWithTheBufferPoolsAndNativeMemoryTracking(Jdk jdk) throws IOException {
    java(jdk, "")
        .args("-XX:NativeMemoryTracking=summary")
        .main(NativeBlocks.class, folder)
        .run()
        .quietly();

    Snapshot snapshot = Snapshot.load(folder.resolve("snapshot"));
    Expectations.check(NativeBlocks.class, snapshot.filterTraces(DomainFilter.exclude(0)));
    assertThat(snapshot.warnings()).isEmpty();
  }

  @OnEachJdk
  void hooksChainAndFreeTheirOwnBlocks(Jdk jdk) {
    java(jdk, "").main(Hooks.class).run().quietly();
  }

  @OnEachJdk
  void guardsReportEachFaultAtTheAllocatingLine(Jdk jdk) throws IOException {
    checkGuards(java(jdk, ""));
  }

  @OnEachJdk
  @Tag("long")
  void guardsKeepPageAlignedBuffersAligned(Jdk jdk) throws IOException {
    checkGuards(java(jdk, "").args("-Dsun.nio.PageAlignDirectMemory=true"));
  }

  @OnEachJdk
  @Tag("long")
  void showsTheLineThatLeaksANettyBuffer(Jdk jdk) throws IOException {
    Path file = folder.resolve("netty.pb.gz");
    java(jdk, "sample=512k,out=" + file).main(NettyLeak.class).run().succeeded();

    Snapshot nativeMemory = Snapshot.load(file).filterTraces(DomainFilter.include(1));
    Snapshot leaked = nativeMemory.filterTraces(nettyLine("leaked"));
    assertThat(leaked.totalSize()).isEqualTo(20 * 10_000);
    assertThat(leaked.totalCount()).isEqualTo(20);
    assertThat(nativeMemory.filterTraces(nettyLine("released")).totalSize()).isLessThan(100);
    assertThat(nativeMemory.allocated().filterTraces(nettyLine("released")).totalSize())
        .isGreaterThanOrEqualTo(20 * 50_000);
  }

  @Test
  @Tag("long")
  void thePoolExampleShowsItsLeak() throws IOException {
    Path example = Project.ROOT.resolve("examples/TrackedPool.java");
    String out = java(Jdk.oldest(), "").args("-cp", Project.JAR, example).run().quietly().out();

    List<String> source = Files.readAllLines(example);
    int leak =
        1 + source.stream().map(line -> line.endsWith("never released")).toList().indexOf(true);
    assertThat(out)
        .startsWith("10 pages, 163840 bytes")
        .containsOnlyOnce("pages")
        .contains("line " + leak);
  }

  private static void checkGuards(Fork java) throws IOException {
    Result result = java.main(Corrupts.class).run().succeeded();

    assertThat(result.out()).isEqualToIgnoringNewLines("survived");
    Map<Integer, String> expected = Reports.comments(Corrupts.class, "reports:");
    List<Report> reports = Reports.parse(result.err());
    assertThat(reports)
        .extracting(Report::line)
        .containsExactlyInAnyOrderElementsOf(expected.keySet());
    for (Report report : reports) {
      assertThat(report.headline()).startsWith("tracemalloc: " + expected.get(report.line()));
    }
    assertThat(result.err()).contains("3 times in all: buffer overflow", "Freed again at");
  }

  private static Filter nettyLine(String comment) throws IOException {
    int line = Reports.comments(NettyLeak.class, comment).keySet().iterator().next();
    return Filter.include(Reports.filenameOf(NettyLeak.class)).lineno(line).allFrames();
  }

  private static Fork java(Jdk jdk, String options) {
    Fork java = jdk.java().args("-Xmx256m", "-XX:TieredStopAtLevel=1").agent(options);
    return jdk.version() >= 23 ? java.args("--sun-misc-unsafe-memory-access=allow") : java;
  }
}
