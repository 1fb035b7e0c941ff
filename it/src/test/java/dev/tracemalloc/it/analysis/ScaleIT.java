package dev.tracemalloc.it.analysis;

import static dev.tracemalloc.it.analysis.Synthetic.OBJECT_SIZE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large inputs in bounded heaps. {@code bench/run analysis} measures the time. */
@Tag("long")
class ScaleIT {
  @TempDir Path folder;

  private static Fork tracemalloc(String heap, Object... args) {
    return Jdk.oldest().java().args("-Xmx" + heap, "-jar", Project.JAR).args(args);
  }

  private Path save(String name, Snapshot.Builder snapshot) throws IOException {
    return Files.write(folder.resolve(name), SnapshotFile.toBytes(snapshot.build()));
  }

  @Test
  void topAndDiffOfTenMillionObjectsFitAGigabyte() throws IOException {
    Path old = save("old", Synthetic.of(200_000, 25, 49));
    Path now = save("now", Synthetic.of(200_000, 25, 50));
    String total = "\"total\":{\"size\":240000000,\"count\":10000000";

    assertThat(tracemalloc("1g", "top", "--format=json", now).run().quietly().out())
        .contains(total + "}");
    Fork diff = tracemalloc("1g", "diff", "--format=json", "--group-by=traceback", old, now);
    assertThat(diff.run().quietly().out())
        .contains(total + ",\"sizeDiff\":4800000,\"countDiff\":200000}", "\"omitted\":199990");
  }

  // The inputs have a million rows, which would take over 70 MB. Each has a row of its own, which
  // must not keep the rest of its file alive.
  @Test
  void mergingAThousandSnapshotsTakesMemoryForTheDistinctRowsOnly() throws IOException {
    Path sum = folder.resolve("sum.pb.gz");
    Fork merge = tracemalloc("16m", "merge", "-o", sum);
    Snapshot common = Synthetic.of(1000, 5, 3).build();
    for (int pid = 0; pid < 1000; pid++) {
      merge.args(save("p" + pid, common.toBuilder().pid(pid).add(Synthetic.row(1000 + pid, 5, 1))));
    }

    merge.run().quietly();

    Snapshot merged = Snapshot.load(sum);
    assertThat(merged.groups()).hasSize(2000);
    assertThat(merged.totalCount()).isEqualTo(3_001_000);
    assertThat(merged.totalSize()).isEqualTo(3_001_000L * OBJECT_SIZE);
  }
}
