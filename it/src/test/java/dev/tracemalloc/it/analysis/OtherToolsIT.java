package dev.tracemalloc.it.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.analysis.Inventory;

/** Opens the snapshot of a traced program in pprof and in CPython. */
class OtherToolsIT {
  private static final String STATISTICS =
      """
      import sys, tracemalloc
      snapshot = tracemalloc.Snapshot.load(sys.argv[1])
      for key, cumulative in ("lineno", False), ("traceback", False), ("filename", True):
          for statistic in snapshot.statistics(key, cumulative):
              print(statistic)
      snapshot.dump(sys.argv[2])
      """;

  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void trace() {
    file = folder.resolve("app.pb.gz");
    Jdk.oldest()
        .java()
        .args("-Xmx256m", "-XX:TieredStopAtLevel=1")
        .agent("out=" + file)
        .main(Inventory.class)
        .run()
        .quietly();
  }

  @Test
  void pprofGivesTheSameTotals() throws IOException {
    Snapshot live = Snapshot.load(file);
    Snapshot allocated = live.allocated();
    assertThat(allocated.totalSize()).isGreaterThan(live.totalSize());
    assertThat(pprof("-unit=B", "-lines"))
        .contains("Type: inuse_space", " of " + live.totalSize() + "B total")
        .containsPattern(
            "cum%\\s+1024000B .* programs.analysis.Inventory.main \\S+/Inventory.java:");
    assertThat(pprof("-inuse_objects")).contains(" of " + live.totalCount() + " total");
    assertThat(pprof("-alloc_space", "-unit=B"))
        .contains(" of " + allocated.totalSize() + "B total");
    assertThat(pprof("-alloc_objects")).contains(" of " + allocated.totalCount() + " total");
  }

  private static String pprof(Object... flags) {
    Fork go = new Fork(Project.tool("go")).env("PPROF_TMPDIR", folder);
    return go.args("tool", "pprof", "-top").args(flags).args(file).run().quietly().out();
  }

  @Test
  void cpythonOpensTheExportAndPrintsTheSameStatistics() {
    Path python = Project.tool("python3");
    String version = "import sys; sys.exit(sys.version_info < (3, 9))";
    Project.require(
        new Fork(python).args("-c", version).run().status() == 0, "Python is before 3.9");
    Path exported = folder.resolve("exported.pickle");
    Path dumped = folder.resolve("dumped.pickle");
    Jdk.oldest().tracemalloc("export", "--format", "pickle", "-o", exported, file).run().quietly();

    String expected =
        new Fork(python).args("-c", STATISTICS, exported, dumped).run().quietly().out();

    String byLine = top(file);
    assertThat(byLine).contains("size=1000 KiB, count=1000, average=1024 B");
    assertThat(byLine + top(file, "--group-by=traceback") + top(file, "-g", "--cumulative"))
        .isEqualToNormalizingNewlines(expected);
    assertThat(top(dumped)).isEqualTo(byLine);
  }

  private static String top(Path snapshot, Object... flags) {
    Fork top = Jdk.oldest().tracemalloc("top", "--format=plain", "-n0", snapshot);
    return top.args(flags).run().quietly().out();
  }
}
