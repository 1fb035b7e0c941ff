package dev.tracemalloc.it.holders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Running;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.holders.Keeps;
import programs.holders.KeepsBlocks;

/** Holders as the agent records them, through a heap dump that another JVM reads. */
class AgentHoldersIT {
  private static final String BY_USER = "static programs.holders.Keeps.BY_USER";
  private static final String HISTORY = "static programs.holders.Keeps.HISTORY";

  @TempDir Path folder;
  private Path dumps;
  private Path file;

  @BeforeEach
  void nameFiles() throws IOException {
    dumps = Files.createDirectory(folder.resolve("dumps"));
    file = folder.resolve("app.pb.gz");
  }

  @OnEachJdk
  void oneLineIsSplitAmongItsHolders(Jdk jdk) throws IOException {
    keeps(jdk, "holders,out=" + file, "exit").run().quietly();
    Snapshot snapshot = Snapshot.load(file);

    Expectations.check(Keeps.class, snapshot);
    assertThat(arraysByHolder(snapshot))
        .containsOnly(entry(BY_USER, (long) Keeps.CARTS), entry(HISTORY, (long) Keeps.RECEIPTS));
    assertThat(snapshot.allocated().statistics(GroupBy.LINENO).get(0).count())
        .isEqualTo(Keeps.CARTS + 2 * Keeps.RECEIPTS);
    assertThat(snapshot.holders()).extracting(Holder::key).containsSubsequence(BY_USER, HISTORY);
    assertThat(snapshot.warnings()).isEmpty();
    assertThat(dumps).isEmptyDirectory();
  }

  @OnEachJdk
  void theOwnersOfNativeBlocksAreFoundWithoutASample(Jdk jdk) throws IOException {
    jdk.briefJava().agent("sample=64m,holders,out=" + file).main(KeepsBlocks.class).run().quietly();
    Map<String, String> facts = Snapshot.load(file).facts();

    // Each open jar has an Inflater too.
    String holder = "200 of [23]\\d\\d in static programs.holders.KeepsBlocks.";
    assertThat(facts.get("owners.java.util.zip.Deflater")).matches(holder + "DEFLATERS");
    assertThat(facts.get("owners.java.util.zip.Inflater")).matches(holder + "INFLATERS");
    assertThat(facts.get("owners.java.nio.DirectByteBuffer")).matches(holder + "BUFFERS");
    assertThat(facts.get("owners.java.nio.MappedByteBuffer")).matches(holder + "MAPPED");
  }

  @Test
  void aSampledJvmGivesEstimatesAndTrueHolderSizesOnRequest() throws IOException {
    try (Running program = keeps(Jdk.oldest(), "sample=4k", "wait").start()) {
      program.awaitOut("ready");
      Jdk.oldest().tracemalloc("snapshot", program.pid(), "--holders", "-o", file).run().quietly();
    }
    Snapshot snapshot = Snapshot.load(file);

    assertThat(arraysByHolder(snapshot).get(BY_USER)).isCloseTo(Keeps.CARTS, withinPercentage(30));
    Holder history =
        snapshot.holders().stream()
            .filter(holder -> holder.key().equals(HISTORY))
            .findAny()
            .orElseThrow();
    assertThat(history.size()).isCloseTo(1024L * Keeps.RECEIPTS, withinPercentage(1));
  }

  @OnEachJdk
  void findHolderNeedsNoTracing(Jdk jdk) {
    assertThat(keeps(jdk, "", "find").run().quietly().out().lines())
        .containsExactly(BY_USER, HISTORY, "collected");
    assertThat(dumps).isEmptyDirectory();
  }

  @Test
  void aFailedAnalysisLeavesTheSnapshotWithAWarning() throws IOException {
    Files.delete(dumps);
    keeps(Jdk.oldest(), "holders,out=" + file, "exit").run().quietly();
    Snapshot snapshot = Snapshot.load(file);

    Expectations.check(Keeps.class, snapshot);
    assertThat(snapshot.holders()).isEmpty();
    assertThat(snapshot.warnings())
        .singleElement()
        .asString()
        .contains("holders were not recorded", dumps.toString(), "-Dtracemalloc.dumpDir");
  }

  @Test
  @Tag("long")
  void theDumpIsPrivateAndGoesWhenTheProgramIsKilled() throws Exception {
    try (Running program =
        keeps(Jdk.oldest(), "holders,every=100ms,keep=1,out=" + file, "wait").start()) {
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
      File[] dump = {};
      while (dump.length == 0 && System.nanoTime() < deadline) {
        dump = dumps.toFile().listFiles(place -> new File(place, "heap.hprof").exists());
      }
      assertThat(dump).hasSize(1);
      String permissions =
          PosixFilePermissions.toString(Files.getPosixFilePermissions(dump[0].toPath()));
      ProcessHandle.of(program.pid()).orElseThrow().destroyForcibly();

      assertThat(permissions).isEqualTo("rwx------");
      while (dump[0].exists() && System.nanoTime() < deadline) {
        Thread.onSpinWait();
      }
      assertThat(dumps).isEmptyDirectory();
    }
  }

  private Fork keeps(Jdk jdk, String options, String then) {
    return jdk.briefJava()
        .args("-Dtracemalloc.dumpDir=" + dumps)
        .agent(options)
        .main(Keeps.class, then);
  }

  private static Map<String, Long> arraysByHolder(Snapshot snapshot) {
    Map<String, Long> counts = new HashMap<>();
    for (TraceRow row : snapshot.rows()) {
      Frame line = row.group().traceback().mostRecent();
      if (row.isLive()
          && line.className().equals(Keeps.class.getName())
          && line.methodName().equals("make")) {
        counts.merge(row.holder(), row.group().count(), Long::sum);
      }
    }
    return counts;
  }
}
