package dev.tracemalloc.it.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import programs.exact.AllocationKinds;
import programs.exact.Sizes;
import programs.exact.StartsItself;

class CountsIT {
  @TempDir Path folder;

  @OnEachJdk
  void everyWayToAllocateCountsOnceColdAndHot(Jdk jdk) throws IOException {
    // With -Xbatch the program waits for each compilation, so the second round runs C2's code.
    checkKinds(jdk.java().args("-Xbatch", "-XX:-TieredCompilation"), "frames=5", 25_000);
  }

  @OnEachJdk
  void soItDoesInterpretedAndInTheFirstCompiler(Jdk jdk) throws IOException {
    checkKinds(jdk.java().args("-Xbatch", "-XX:TieredStopAtLevel=1"), "frames=1", 2_000);
  }

  @OnEachJdk
  void theMethodThatCalledStartIsTraced(Jdk jdk) throws IOException {
    Path file = folder.resolve("self.pb.gz");
    jdk.java().agent("").main(StartsItself.class, file).run().quietly();

    Snapshot snapshot = Snapshot.load(file);
    Expectations.check(StartsItself.class, snapshot);
    assertThat(snapshot.totalCount()).as("nothing of the tracer's own").isEqualTo(500_000);
    assertThat(snapshot.isExact()).isTrue();
    assertThat(snapshot.collected()).isTrue();
    assertThat(snapshot.warnings()).isEmpty();
  }

  @OnEachJdk
  void sizesEqualJols(Jdk jdk) {
    for (String layout : List.of("-XX:+UseCompressedOops", "-XX:ObjectAlignmentInBytes=16")) {
      // JOL works from field offsets where it cannot attach an agent of its own.
      Result result =
          jdk.briefJava()
              .args(layout, "-Djol.skipDynamicAttach=true", "-Djol.skipHotspotSAAttach=true")
              .agent("")
              .main(Sizes.class)
              .run();
      assertThat(result.succeeded().out()).contains("compared 9");
    }
  }

  private void checkKinds(Fork java, String options, int warmUp) throws IOException {
    Path cold = folder.resolve("cold.pb.gz");
    Path hot = folder.resolve("hot.pb.gz");
    java.agent("").main(AllocationKinds.class, options, cold, hot, warmUp).run().quietly();
    Expectations.check(AllocationKinds.class, Snapshot.load(cold));
    Expectations.check(AllocationKinds.class, Snapshot.load(hot));
  }
}
