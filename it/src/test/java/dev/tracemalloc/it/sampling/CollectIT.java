package dev.tracemalloc.it.sampling;

import static dev.tracemalloc.it.sampling.Estimates.assertEstimates;
import static dev.tracemalloc.it.sampling.Estimates.bytesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import programs.sampling.Compresses;
import programs.sampling.Leftovers;

/** How a snapshot learns what is live, checked against the collector's own log. */
class CollectIT {
  private static final int INTERVAL = 16 * 1024;

  @TempDir Path folder;

  static Stream<Arguments> otherConcurrentWays() {
    return Jdk.ends().stream()
        .flatMap(
            jdk ->
                Stream.of(
                    Arguments.of(jdk, "Z", "jvm"),
                    Arguments.of(jdk, "Shenandoah", "jvm"),
                    Arguments.of(jdk, "G1", "bytecode")));
  }

  @OnEachJdk
  void g1ShowsNoGarbageAndMakesNoFullCollection(Jdk jdk) throws IOException {
    showsNoGarbage(jdk, "G1", "jvm");
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("otherConcurrentWays")
  void showsNoGarbage(Jdk jdk, String collector, String sampler) throws IOException {
    Project.require(Library.isBuilt(), "the build found no C compiler");

    Snapshot snapshot = leftovers(jdk, collector, sampler);

    assertThat(snapshot.collected()).isTrue();
    assertThat(snapshot.warnings()).isEmpty();
    assertThat(snapshot.facts()).containsEntry("collect", "concurrent");
    assertThat(snapshot.facts()).doesNotContainKey("heap_live");
    for (String method : List.of("tenured", "heldByDeadArray", "large", "churn", "recent")) {
      assertThat(bytesOf(method, snapshot)).as(method).isZero();
      assertThat(bytesOf(method, snapshot.allocated())).as(method).isPositive();
    }
  }

  @Test
  void serialShowsWhatItsLastCollectionLeftAndSaysSo() throws IOException {
    Snapshot snapshot = leftovers(Jdk.oldest(), "Serial", "jvm");

    assertThat(snapshot.collected()).isFalse();
    assertThat(snapshot.facts()).containsEntry("collect", "earlier");
    assertThat(snapshot.warnings()).anyMatch(it -> it.contains("what its last collection left"));
    assertThat(bytesOf("recent", snapshot)).isLessThan(1 << 20);
  }

  @Test
  void threadsThatAreBusyInZlibDoNotKeepASnapshotFromCollecting() throws IOException {
    String collected =
        Jdk.oldest()
            .briefJava()
            .in(folder)
            .args("-XX:+UseG1GC", "-Xlog:gc:file=gc.log")
            .agent("sample=512k")
            .main(Compresses.class)
            .run()
            .succeeded()
            .out();

    assertThat(collected.strip()).isEqualTo(Integer.toString(Compresses.SNAPSHOTS));
    assertThat(Files.readAllLines(folder.resolve("gc.log")))
        .filteredOn(line -> line.contains("Pause Full"))
        .hasSizeGreaterThanOrEqualTo(Compresses.SNAPSHOTS);
  }

  private Snapshot leftovers(Jdk jdk, String collector, String sampler) throws IOException {
    String out =
        jdk.briefJava()
            .in(folder)
            .args("-XX:+Use" + collector + "GC", "-Xms512m", "-Xmn20m", "-Xlog:disable")
            .args("-Xlog:gc:file=gc.log")
            .agent("sample=16k,collect=concurrent,sampler=" + sampler)
            .main(Leftovers.class, "left.pb.gz")
            .run()
            .succeeded()
            .out();
    assertThat(out.lines()).containsExactly("keep", "0");
    assertThat(folder.resolve("gc.log")).content().contains("GC(0)").doesNotContain("Pause Full");
    Snapshot snapshot = Snapshot.load(folder.resolve("left.pb.gz"));
    assertEstimates("kept", bytesOf("keep", snapshot), Leftovers.KEPT_BYTES, INTERVAL);
    return snapshot;
  }
}
