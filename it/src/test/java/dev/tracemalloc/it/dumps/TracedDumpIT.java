package dev.tracemalloc.it.dumps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.dumps.FailsSecond;
import programs.dumps.Holdings;
import programs.dumps.Overflowing;

/** Allocation lines from the dump of a traced JVM, with no snapshot. */
class TracedDumpIT {
  private static final long CARTS = 10_000 * (512 + 16);

  @TempDir Path folder;

  @OnEachJdk
  void theDumpAtOutOfMemoryHasItsLines(Jdk jdk) throws IOException {
    Path file = folder.resolve("oom.hprof");
    jdk.briefJava()
        .args("-Xmx64m", "-XX:+HeapDumpOnOutOfMemoryError", "-XX:HeapDumpPath=" + file)
        .agent("frames=5")
        .main(Overflowing.class)
        .run();

    JsonNode holder = Dumped.holdersOf(file).at("/statistics/0");

    assertThat(holder.get("key").asText()).isEqualTo("static programs.dumps.Overflowing.ORDERS");
    assertThat(holder.at("/sites/0/key").asText())
        .isEqualTo(Dumped.site(Overflowing.class, "order"));
    assertThat(holder.at("/sites/0/size").asLong())
        .isGreaterThan(30 << 20)
        .isCloseTo(holder.get("size").asLong(), withinPercentage(40));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"frames=5", "sample=512k,collect=full"})
  void theDumpIsWholeThoughAThreadOfTheTracerWritesIt(String options) throws IOException {
    Path file = folder.resolve("oom.hprof");
    Result result =
        Jdk.atLeast(22)
            .briefJava()
            .in(folder)
            .args("-Xmx256m", "-XX:+HeapDumpOnOutOfMemoryError", "-XX:HeapDumpPath=" + file)
            .agent(options + ",every=200ms,out=s.pb.gz")
            .main(FailsSecond.class, file)
            .run();

    assertThat(result.succeeded().err().strip()).isEqualTo(Long.toString(Files.size(file)));
    assertThat(Dumped.holdersOf(file).at("/statistics/0/key").asText())
        .isEqualTo("static programs.dumps.FailsSecond.ORDERS");
  }

  @OnEachJdk
  @Tag("long")
  void exactTracesGiveEachObjectItsLine(Jdk jdk) throws IOException {
    Dumped dumped =
        Dumped.of(jdk.briefJava().agent("frames=5"), 100_000, folder.resolve("exact.hprof"));

    JsonNode site = dumped.holder(Dumped.STATIC + "sessions").at("/sites/0");

    assertThat(dumped.report().get("exact").asBoolean()).isTrue();
    assertThat(site.get("key").asText()).isEqualTo(Dumped.site(Holdings.class, "cart"));
    assertThat(site.get("size").asLong()).isEqualTo(CARTS);
    assertThat(site.get("count").asLong()).isEqualTo(10_000);
    assertThat(dumped.report().findValuesAsText("key"))
        .noneMatch(key -> key.contains("tracemalloc"));
    assertThat(Dumped.json("top", "-n", 0, dumped.file()).findValuesAsText("key"))
        .contains(site.get("key").asText());
  }

  @OnEachJdk
  @Tag("long")
  void sampledTracesGiveEstimates(Jdk jdk) throws IOException {
    Dumped dumped =
        Dumped.of(jdk.briefJava().agent("sample=4k"), 100_000, folder.resolve("sampled.hprof"));

    JsonNode site = dumped.holder(Dumped.STATIC + "sessions").at("/sites/0");

    assertThat(dumped.report().get("exact").asBoolean()).isFalse();
    assertThat(site.get("key").asText()).isEqualTo(Dumped.site(Holdings.class, "cart"));
    // About 1,200 samples, so this is seven standard deviations.
    assertThat(site.get("size").asLong()).isCloseTo(CARTS, withinPercentage(20));
  }
}
