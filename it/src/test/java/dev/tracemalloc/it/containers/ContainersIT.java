package dev.tracemalloc.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.it.support.Docs;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jars;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import programs.service.Puppet;

/** The recipes of docs/containers.md. */
@Tag("long")
@EnabledOnOs(OS.LINUX)
class ContainersIT {
  private static final int USER = 10_001;
  private static final String AGENT = "/agent/tracemalloc.jar";

  @TempDir Path folder;
  private Path volume;
  private Path agent;
  private Path program;

  @BeforeEach
  void makeFiles() throws IOException {
    volume = allow("rwxrwxrwx", Files.createDirectory(folder.resolve("snapshots")));
    agent = allow("r--r--r--", Files.copy(Project.JAR, folder.resolve("agent.jar")));
    Map<String, String> manifest = Map.of("Main-Class", Puppet.class.getName());
    program = allow("r--r--r--", Jars.write(folder.resolve("app.jar"), manifest, Puppet.class));
  }

  @Test
  void aSeriesOutlivesAKillAndARestart() throws Exception {
    Container image = application(Jdk.oldest()).with(agent, AGENT).withTmp();
    String often = documentedOptions().replace("every=10m", "every=200ms");
    try (Running app = start(image.java().env("JAVA_TOOL_OPTIONS", often))) {
      tell(app, 1, "keep 100000");
      // The first of them may have begun too early.
      awaitSnapshots(snapshots().size() + 2);
      jvmOf(app).destroyForcibly();
      assertThat(app.finish().status()).isEqualTo(128 + 9);
    }
    List<Path> evidence = snapshots();
    try (Running app = start(image.java().env("JAVA_TOOL_OPTIONS", documentedOptions()))) {
      jvmOf(app).destroy();
      // Closing its input would end it too.
      assertThat(app.process().onExit()).succeedsWithin(Duration.ofMinutes(1));
      assertThat(app.finish().status()).isEqualTo(128 + 15);
    }

    assertThat(snapshots()).containsAll(evidence).hasSize(evidence.size() + 1);
    assertThat(kept(Snapshot.load(Collections.max(evidence)))).isBetween(50_000_000L, 160_000_000L);
    assertThat(Jdk.oldest().tracemalloc("leaks", volume).run().succeeded().out())
        .contains("2 processes");
  }

  @Test
  void theSmallestImageWithoutTmpStillSamples() throws IOException {
    Container image = application(smallest()).with(agent, AGENT);
    try (Running app =
        start(image.java().env("JAVA_TOOL_OPTIONS", documentedOptions() + ",holders"))) {
      tell(app, 1, "keep 100000");
      assertThat(app.finish().succeeded().err()).startsWith("Picked up").hasLineCount(1);
    }

    Snapshot snapshot = Snapshot.load(snapshots().get(0));
    assertThat(kept(snapshot)).isBetween(50_000_000L, 160_000_000L);
    assertThat(snapshot.warnings()).anyMatch(warning -> warning.contains("holders"));
    assertThat(image.java().args("-jar", AGENT, "attach", 2).run().oneErrorLine())
        .contains("jdk.attach");
  }

  @Test
  void holdersTakeAnotherFolderForTheirDump() throws IOException {
    Fork java = application(Jdk.oldest()).with(agent, AGENT).java();
    java.env(
        "JAVA_TOOL_OPTIONS", documentedOptions() + ",holders -Dtracemalloc.dumpDir=/snapshots");
    try (Running app = start(java)) {
      tell(app, 1, "keep 20000");
      app.finish().succeeded();
    }

    assertThat(Snapshot.load(snapshots().get(0)).holders().get(0).key()).endsWith("Puppet.KEPT");
  }

  @Test
  void aVolumeThatTheUserCannotWriteStopsTheLaunch() throws IOException {
    allow("rwxr-xr-x", volume);
    Fork java = application(Jdk.oldest()).with(agent, AGENT).java();

    Result result = java.args(documentedOptions(), "-jar", "/app.jar").run();

    assertThat(result.oneErrorLine()).contains("/snapshots");
  }

  @OnEachJdk
  void aSidecarOfTheSameUserAttaches(Jdk jdk) throws IOException {
    attachesFrom(sidecar(jdk, USER), jdk);
  }

  @Test
  void soDoesRootToTheSmallestImage() throws IOException {
    attachesFrom(sidecar(Jdk.atLeast(25), Container.ROOT), smallest());
  }

  @Test
  void anotherUserAndAnApplicationWithoutTmpGetOneLine() throws IOException {
    try (Running app = start(application(Jdk.oldest()).java())) {
      assertThat(run(sidecar(Jdk.oldest(), USER + 1), app, "attach", 1).oneErrorLine())
          .contains("belongs to");
      assertThat(run(sidecar(Jdk.oldest(), USER), app, "attach", 1).oneErrorLine())
          .contains("/tmp");
      assertThat(app.finish().quietly().out()).isEqualTo("ready\n");
    }
  }

  private void attachesFrom(Container sidecar, Jdk jdk) throws IOException {
    try (Running app = start(application(jdk).withTmp().java())) {
      run(sidecar, app, "attach", 1).quietly();
      tell(app, 1, "keep 100");
      run(sidecar, app, "snapshot", 1, "-o", "/results/now.pb.gz").quietly();
      app.finish().succeeded();
    }
    assertThat(kept(Snapshot.load(volume.resolve("now.pb.gz")))).isEqualTo(100 * 1024);
  }

  private Container application(Jdk jdk) throws IOException {
    return new Container(jdk, USER).with(program, "/app.jar").withVolume(volume, "/snapshots");
  }

  private Container sidecar(Jdk jdk, int user) throws IOException {
    return new Container(jdk, user).with(agent, AGENT).withVolume(volume, "/results").withTmp();
  }

  private Jdk smallest() {
    Path home = folder.resolve("runtime");
    new Fork(Jdk.oldest().tool("jlink"))
        .args("-J-Xmx512m", "-J-XX:TieredStopAtLevel=1", "--output", home)
        .args("--add-modules", "java.base,java.instrument")
        .run()
        .succeeded();
    return new Jdk(Jdk.oldest().version(), home);
  }

  private static String documentedOptions() throws IOException {
    return Docs.blocks("containers.md", "yaml").get(0).replaceAll("(?s).*value: (\\S+).*", "$1");
  }

  private static Running start(Fork java) {
    Running app = java.args("-jar", "/app.jar").start();
    app.awaitOut("ready");
    return app;
  }

  private static void tell(Running app, int nth, String command) {
    app.send(command);
    app.awaitOut("done " + nth + ".");
  }

  private static Result run(Container sidecar, Running app, Object... command) {
    return sidecar.javaBeside(jvmOf(app)).args("-jar", AGENT).args(command).run();
  }

  private static ProcessHandle jvmOf(Running container) {
    return container.process().children().findFirst().orElseThrow();
  }

  private static long kept(Snapshot snapshot) {
    return snapshot.statistics(GroupBy.METHOD).stream()
        .filter(method -> method.key().endsWith(".keep"))
        .mapToLong(Statistic::size)
        .sum();
  }

  private void awaitSnapshots(int count) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(2));
    while (snapshots().size() < count) {
      assertThat(Instant.now()).as("waiting for a snapshot").isBefore(deadline);
      Thread.sleep(10);
    }
  }

  private List<Path> snapshots() throws IOException {
    try (Stream<Path> files = Files.list(volume)) {
      return files.filter(file -> file.toString().endsWith(".pb.gz")).toList();
    }
  }

  private static Path allow(String permissions, Path file) throws IOException {
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
  }
}
