package dev.tracemalloc.it.service;

import static dev.tracemalloc.it.service.Services.await;
import static dev.tracemalloc.it.service.Services.heldBy;
import static dev.tracemalloc.it.service.Services.names;
import static dev.tracemalloc.it.service.Services.puppet;
import static dev.tracemalloc.it.service.Services.tell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import dev.tracemalloc.it.support.Running;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.service.Puppet;
import programs.service.Tasks;

/** Snapshots and tops on a timer, and what happens when they cannot be written. */
class PeriodicIT {
  @TempDir Path folder;

  private Fork java() {
    return Services.java(Jdk.oldest(), folder);
  }

  @Test
  void keepsTheNewestFilesAndPrintsChanges() throws Exception {
    Files.writeString(folder.resolve("app-0-0001.pb.gz"), "not the tracer's");
    try (Running app = puppet(java().agent("every=50ms,keep=2,top=200ms,out=app-$pid-%n.pb.gz"))) {
      tell(app, 1, "keep 1000");
      app.awaitErr("Changes in live memory");
      String prefix = "app-" + app.pid() + "-";
      await(
          "a fourth file",
          () ->
              names(folder, ".gz").stream().anyMatch(name -> name.compareTo(prefix + "0004") > 0));
      assertThat(app.finish().succeeded().err()).doesNotContain("tracemalloc:");

      List<String> files = names(folder, "");
      assertThat(files).hasSize(3).startsWith("app-0-0001.pb.gz");
      Snapshot last = Snapshot.load(folder.resolve(files.get(2)));
      assertThat(last.pid()).isEqualTo(app.pid());
      assertThat(heldBy("keep", last)).isEqualTo(1000 * 1024);
    }
  }

  @Test
  void labelsMetricsAndTimersWorkFromTheApi() throws Exception {
    try (Running app = java().agent("").main(Tasks.class).start()) {
      app.awaitErr("DisplayTop failed");
      await("the other timer", () -> Files.exists(folder.resolve("timed-0003.pb.gz")));
      assertThat(app.finish().succeeded().err().lines()).hasSize(1);
    }
    assertThat(Files.readString(folder.resolve("previous.txt")))
        .containsPattern("programs/service/Tasks.java:\\d+ +3072 KiB +\\+1024 KiB")
        .contains("Average", "kept = 12 (+4)")
        .doesNotContain("\033");
    String first = Files.readString(folder.resolve("first.txt"));
    assertThat(first).contains("\033[").doesNotContain("Average");
    assertThat(first.replaceAll("\033\\[\\d+m", ""))
        .containsPattern(" \\.\\.\\./Tasks.java:\\d+ +3072 KiB +\\+2048 KiB");

    assertThat(cli("top", "--group-by", "label", "step-0001.pb.gz", "step-0003.pb.gz"))
        .containsPattern("tenant-a +2304 KiB +\\+1536 KiB")
        .containsPattern("tenant-b +768 KiB +\\+512 KiB")
        .containsPattern("heap \\d.* \\([+-]\\d")
        .contains("kept = 12 (+8)", "the metric broken failed");
    assertThat(cli("info", "step-0003.pb.gz")).contains("kept = 12").containsPattern("heap \\d");
  }

  @Test
  void aFolderThatIsUnusableAtLaunchIsReportedThen() throws Exception {
    Files.writeString(folder.resolve("file"), "");
    assertThat(java().agent("every=1h,out=missing/a.pb.gz").main(Puppet.class).run().oneErrorLine())
        .contains("out=missing/a.pb.gz", "does not exist");
    assertThat(java().agent("oom=file/%p/a.pb.gz").main(Puppet.class).run().oneErrorLine())
        .contains("oom=file/%p/a.pb.gz", "is not a folder");
  }

  @Test
  void aFullDiskWarnsOnceAndTheProgramGoesOn() throws Exception {
    Project.require(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
    for (String name : List.of("0001.pb.gz", "0002.pb.gz", "0003.pb.gz")) {
      Files.createSymbolicLink(folder.resolve(name), Path.of("/dev/full"));
    }
    try (Running app = puppet(java().agent("every=20ms,out=%n.pb.gz").env("LC_ALL", "C"))) {
      await("a file after the failures", () -> Files.exists(folder.resolve("0004.pb.gz")));
      tell(app, 1, "keep 1");
      assertThat(app.finish().succeeded().err().lines())
          .singleElement()
          .asString()
          .contains("0001.pb.gz", "No space left");
    }
  }

  @Test
  @Tag("long")
  void aFolderThatGoesBadWarnsOnce() throws Exception {
    Path out = Files.createDirectory(folder.resolve("real"));
    Path link = Files.createSymbolicLink(folder.resolve("out"), out);
    Path spoiled =
        Files.createSymbolicLink(folder.resolve("next"), Files.createFile(folder.resolve("file")));
    try (Running app = puppet(java().agent("every=20ms,out=out/%n.pb.gz"))) {
      Files.move(spoiled, link, StandardCopyOption.ATOMIC_MOVE);
      app.awaitErr("was not written");
      tell(app, 1, "keep 1");
      Result result = app.finish().succeeded();
      assertThat(result.err().lines()).hasSize(1);
    }
  }

  @Test
  @Tag("long")
  void aKillDuringAWriteLeavesOnlyWholeFiles() throws Exception {
    // A write is short, so it may take several tries to be killed inside one.
    for (int run = 0; names(folder, ".tmp").isEmpty(); run++) {
      assertThat(run).as("tries").isLessThan(30);
      try (Running app = puppet(java().agent("every=1ms,out=" + run + "-%n.pb.gz"))) {
        Path third = folder.resolve(run + "-0003.pb.gz");
        await("some files", () -> Files.exists(third));
        while (app.process().isAlive() && names(folder, ".tmp").isEmpty()) {
          Thread.onSpinWait();
        }
        app.process().destroyForcibly().waitFor();
      }
    }
    assertThat(names(folder, ".pb.gz")).hasSizeGreaterThanOrEqualTo(3);
    for (String name : names(folder, ".pb.gz")) {
      assertThat(Snapshot.load(folder.resolve(name)).pid()).isPositive();
    }
  }

  private String cli(Object... args) {
    return Jdk.oldest().tracemalloc(args).in(folder).run().quietly().out();
  }
}
