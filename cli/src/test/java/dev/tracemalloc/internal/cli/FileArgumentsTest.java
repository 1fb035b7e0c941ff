package dev.tracemalloc.internal.cli;

import static dev.tracemalloc.internal.cli.Snapshots.atMinute;
import static dev.tracemalloc.internal.cli.Snapshots.save;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files, folders and globs on a command line, and the file after -o. */
class FileArgumentsTest {
  @TempDir Path folder;
  private Path one;
  private Path two;
  private Path ten;

  @BeforeEach
  void writeSeries() throws IOException {
    one = save(atMinute(1), folder.resolve("app-1.pb.gz"));
    two = save(atMinute(2), folder.resolve("app-2.pb.gz"));
    ten = save(atMinute(10), folder.resolve("app-10.pb.gz"));
    Files.writeString(folder.resolve("app.log"), "started\n");
  }

  private static List<Path> series(Object... arguments) throws IOException {
    return FileArguments.series(List.of(arguments).stream().map(Object::toString).toList());
  }

  @Test
  void filesFoldersAndGlobsGiveTheSameSeries() throws IOException {
    assertThat(series(ten, one, two)).containsExactly(one, two, ten);
    assertThat(series(folder)).containsExactly(one, two, ten);
    assertThat(series(folder + "/app-*.pb.gz")).containsExactly(one, two, ten);
    assertThat(series(folder + "*/app-?.pb.gz")).containsExactly(one, two);
  }

  @Test
  void theTimeInAFileCountsMoreThanItsName() throws IOException {
    save(atMinute(0), ten);
    assertThat(series(one, ten, two)).containsExactly(ten, one, two);
  }

  @Test
  void withoutTimesOnlyAShellsOrderIsMended() throws IOException {
    save(atMinute(10).timestamp(Instant.EPOCH), ten);
    assertThat(series(one, ten, two)).containsExactly(one, two, ten);
    assertThat(series(two, one, ten)).containsExactly(two, one, ten);
  }

  @Test
  void whatNamesNoSnapshotIsRefused() throws IOException {
    assertThat(Cli.run("top", folder + "/*.jfr").error()).contains("*.jfr: no such file");
    assertThat(Cli.run("top", Files.createDirectory(folder.resolve("a"))).error())
        .contains("holds no snapshot");
    assertThat(Cli.run("diff", folder, two).error()).contains("names 3 files");
    Files.writeString(two, "");
    assertThat(Cli.run("top", folder).error()).contains("app-2.pb.gz: the file is empty");
  }

  @Test
  void aSnapshotThatAGlobPutAfterTheOptionSurvives() throws IOException {
    for (String command :
        List.of("merge", "report", "export --format=pprof", "export --format=pickle")) {
      Object[] words = (command + " -o " + one + " " + ten).split(" ", -1);
      assertThat(Cli.run(words).error()).contains("this is a snapshot, which would be lost");
    }
    assertThat(Snapshot.load(one).totalSize()).isEqualTo(10_240);
  }

  @Test
  void aSumMayBeWrittenAgain() throws IOException {
    Path all = folder.resolve("all.pb.gz");
    assertThat(Cli.run("merge", "-o", all, one).status()).isZero();
    assertThat(Cli.run("merge", "-o", all, two).status()).isZero();
    assertThat(Snapshot.load(all).totalSize()).isEqualTo(20_240);
  }
}
