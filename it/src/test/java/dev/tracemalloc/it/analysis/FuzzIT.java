package dev.tracemalloc.it.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.analysis.ReaderFuzzer;

/**
 * Fuzzes both readers with Jazzer. {@code -Dfuzz.runs=N -Dfuzz.seed=N} make a longer or another
 * run. After a failure the folder stays, with the input that caused it.
 */
@Tag("long")
class FuzzIT {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 30_000);
  private static final int SEED = Integer.getInteger("fuzz.seed", 1);
  private static final Path SAMPLES = Project.ROOT.resolve("core/src/test/resources/snapshots");

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private Path corpus;

  @BeforeEach
  void makeCorpus() throws IOException {
    corpus = Files.createDirectory(folder.resolve("corpus"));
  }

  @Test
  void profiles() throws IOException {
    for (String name : new String[] {"format1", "go-heap"}) {
      try (InputStream in =
          new GZIPInputStream(Files.newInputStream(SAMPLES.resolve(name + ".pb.gz")))) {
        Files.copy(in, corpus.resolve(name));
      }
    }
    Files.write(corpus.resolve("empty"), SnapshotFile.toBytes(Snapshot.builder().build()));
    fuzz("SampleReader");
  }

  @Test
  void pickles() throws IOException {
    for (int protocol = 2; protocol <= 5; protocol++) {
      String name = "protocol" + protocol + ".pickle";
      Files.copy(Project.TEST_RESOURCES.resolve("fuzz").resolve(name), corpus.resolve(name));
    }
    fuzz("PickleValues");
  }

  private void fuzz(String reader) {
    Result result =
        Jdk.oldest()
            .java()
            .in(folder)
            .timeout(Duration.ofHours(1))
            .args("-Xmx256m", "-XX:+UseSerialGC")
            .main(
                Jazzer.class,
                "--target_class=" + ReaderFuzzer.class.getName(),
                "--instrumentation_includes=dev.tracemalloc.**",
                "--custom_hook_includes=dev.tracemalloc.**",
                "-seed=" + SEED,
                "-runs=" + RUNS,
                "-max_len=4096",
                "-timeout=60",
                corpus)
            .run()
            .succeeded();
    assertThat(result.out() + result.err())
        .contains("Instrumented dev.tracemalloc.internal.file." + reader, "Done " + RUNS + " runs");
  }
}
