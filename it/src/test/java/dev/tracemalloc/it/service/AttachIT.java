package dev.tracemalloc.it.service;

import static dev.tracemalloc.it.service.Services.forcedCollections;
import static dev.tracemalloc.it.service.Services.heldBy;
import static dev.tracemalloc.it.service.Services.puppet;
import static dev.tracemalloc.it.service.Services.tell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.service.Puppet;

/**
 * {@code attach}, {@code snapshot}, {@code watch} and {@code stop}, on JVMs that the test starts.
 */
class AttachIT {
  private static final String TRACE = "dev.tracemalloc.internal.agent.record.TraceRef";

  @TempDir Path folder;

  @Test
  void tracesAJvmThatStartedWithoutTheAgent() throws Exception {
    try (Running app = puppet(Services.java(Jdk.oldest(), folder))) {
      tell(app, 1, "keep 500");
      assertThat(cli("attach").quietly().out())
          .containsPattern(app.pid() + " +programs.service.Puppet\n");
      assertThat(cli("snapshot", app.pid(), "-o", "a.pb.gz").oneErrorLine())
          .contains("is not traced");
      cli("attach", app.pid()).quietly();
      tell(app, 2, "keep 20000");
      assertThat(cli("attach", app.pid(), "sample=1m").quietly().out())
          .contains("already traced, with frames=25");

      Snapshot snapshot = snapshot(app);
      assertThat(heldBy("keep", snapshot)).isEqualTo(20_000 * 1024);
      assertThat(snapshot.isExact()).isTrue();
      assertThat(snapshot.warnings()).anyMatch(warning -> warning.contains("older objects"));
      assertThat(tracesIn(app)).isGreaterThanOrEqualTo(20_000);

      cli("stop", app.pid()).quietly();
      tell(app, 3, "keep 100");
      assertThat(tracesIn(app)).isZero();
      app.finish().quietly();
    }
  }

  @Tag("long")
  @OnEachJdk
  void startsAgainAfterAStopAndOpensNoPort(Jdk jdk) throws Exception {
    Path elsewhere = Files.createDirectory(folder.resolve("service"));
    try (Running app = puppet(Services.java(jdk, elsewhere).args("-Xrs"))) {
      assertThat(cli("attach", app.pid(), "out=missing/a").oneErrorLine())
          .contains("does not exist");
      assertThat(cli("stop", app.pid()).quietly().out()).contains("was not traced");
      cli("attach", app.pid()).quietly();
      tell(app, 1, "keep 100");
      cli("stop", app.pid()).quietly();
      assertThat(cli("snapshot", app.pid(), "-o", "a.pb.gz").oneErrorLine())
          .contains("tracing is off");
      cli("attach", app.pid(), "out=exit.pb.gz").quietly();
      tell(app, 2, "keep 7");
      assertThat(Sockets.networkSocketsOf(app.pid())).isEmpty();
      // From JDK 21 the JVM itself says that an agent was loaded.
      assertThat(app.finish().succeeded().err().lines())
          .allMatch(line -> line.startsWith("WARNING: "));
      assertThat(heldBy("keep", Snapshot.load(folder.resolve("exit.pb.gz")))).isEqualTo(7 * 1024);
    }
  }

  @Test
  void watchesAJvmThatHasTheAgentWithOneCollection() throws Exception {
    Fork java = Services.java(Jdk.atLeast(17), folder).args("-Xlog:gc:file=gc.log").agent("");
    try (Running app = puppet(java);
        Running watch =
            Jdk.oldest()
                .tracemalloc(
                    "watch", app.pid(), "--interval=100ms", "--collect-every=0", "--format=plain")
                .start()) {
      watch.awaitErr("garbage may show as live");
      tell(app, 1, "churn 300");
      tell(app, 2, "keep 3000");
      assertThat(watch.awaitOut("size=3000 KiB (+3000 KiB), count=3000 (+3000)"))
          .contains("Puppet.java");
      assertThat(forcedCollections(folder.resolve("gc.log"))).isEqualTo(1);
      app.finish().quietly();
      assertThat(watch.finish().succeeded().err()).endsWith("has ended\n");
    }
  }

  @Test
  void aProcessThatIsNoJvmIsNeverSignalled() throws Exception {
    String script = "trap 'echo signalled' QUIT; echo ready; read line; echo survived";
    try (Running shell = new Fork(Project.tool("sh")).args("-c", script).start()) {
      shell.awaitOut("ready");
      long pid = shell.pid();
      assertThat(cli("attach", pid).oneErrorLine()).contains("process " + pid + " is not a JVM");
      assertThat(shell.finish().out().lines()).containsExactly("ready", "survived");
    }
    assertThat(cli("stop", 999_999_999).oneErrorLine()).contains("there is no process 999999999");
    assertThat(cli("watch", "0").oneErrorLine()).contains("'0' is not a process id");
  }

  @Test
  @Tag("long")
  void aJvmThatForbidsAttachGetsOneLineAndPrintsNothing() {
    Fork flagged =
        Services.java(Jdk.oldest(), folder).args("-XX:+DisableAttachMechanism", "-XX:-UsePerfData");
    Fork byVariable =
        Services.java(Jdk.oldest(), folder).env("JAVA_TOOL_OPTIONS", "-XX:+DisableAttachMechanism");
    for (Fork java : List.of(flagged, byVariable)) {
      try (Running app = puppet(java)) {
        assertThat(cli("attach", app.pid()).oneErrorLine()).contains("forbids attach");
        assertThat(app.finish().succeeded().out().lines()).containsExactly("ready");
      }
    }
    try (Running app =
        puppet(Services.java(Jdk.atLeast(21), folder).args("-XX:-EnableDynamicAgentLoading"))) {
      assertThat(cli("attach", app.pid()).oneErrorLine()).contains("EnableDynamicAgentLoading");
    }
  }

  @Test
  @Tag("long")
  void onlyRootAttachesToAnotherUsersJvm() throws IOException {
    Assumptions.assumeTrue(
        System.getProperty("user.name").equals("root"),
        "only root can start another user's process");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path jar = Files.copy(Project.JAR, folder.resolve("copy.jar"));
    Path source =
        Files.copy(
            Project.TEST_SOURCES.resolve(Puppet.class.getName().replace('.', '/') + ".java"),
            folder.resolve("Puppet.java"));
    try (Running app = puppet(Services.java(Jdk.oldest(), folder))) {
      assertThat(asNobody().args("-jar", jar, "attach", app.pid()).run().oneErrorLine())
          .contains("belongs to root");
    }
    try (Running app = asNobody().args(source).start()) {
      app.awaitOut("ready");
      cli("attach", app.pid()).quietly();
      tell(app, 1, "keep 10");
      assertThat(heldBy("keep", snapshot(app))).isEqualTo(10 * 1024);
    }
  }

  private Fork asNobody() {
    return new Fork(Project.tool("setpriv"))
        .in(folder)
        .args(
            "--reuid=65534",
            "--regid=65534",
            "--clear-groups",
            Jdk.oldest().tool("java"),
            "-Xmx256m");
  }

  private Snapshot snapshot(Running app) throws IOException {
    cli("snapshot", app.pid(), "-o", "a.pb.gz").quietly();
    return Snapshot.load(folder.resolve("a.pb.gz"));
  }

  /** The tracer's objects, by the JVM's own histogram. */
  private static long tracesIn(Running app) {
    return new Fork(Jdk.oldest().tool("jcmd"))
        .args(app.pid(), "GC.class_histogram")
        .run()
        .succeeded()
        .out()
        .lines()
        .map(line -> line.strip().split(" +", -1))
        .filter(
            words ->
                words.length > 3 && (words[3].equals(TRACE) || words[3].startsWith(TRACE + "$")))
        .mapToLong(words -> Long.parseLong(words[1]))
        .sum();
  }

  private Result cli(Object... args) {
    return Jdk.oldest().tracemalloc(args).in(folder).run();
  }
}
