package dev.tracemalloc.it.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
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
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.hosts.FillsHeap;
import programs.hosts.LoadWatcher;
import programs.hosts.LoadsInParallel;
import programs.hosts.Waits;

/** What the agent must leave as it is in the JVM that it enters. */
class UnharmedIT {
  @TempDir Path folder;

  @OnEachJdk
  void afterAnAttachRunningMethodsKeepTheirFilesAndLines(Jdk jdk) throws IOException {
    Path file = folder.resolve("exit.pb.gz");
    String untraced = jdk.briefJava().main(Waits.class, "print").run().quietly().out();
    try (Running app = ready(attachable(jdk).main(Waits.class, "print"))) {
      assertThat(Jdk.oldest().tracemalloc("attach", app.pid(), "out=" + file).run().quietly().out())
          .containsSubsequence("sample=512k", "no line to a StackWalker", "Tracing process");
      assertThat(app.finish().quietly().out()).isEqualTo(untraced).contains("Waits.java:");
    }
    assertThat(Snapshot.load(file).warnings())
        .as("no word of the class that failed to initialize")
        .singleElement()
        .asString()
        .contains("older objects");
  }

  @OnEachJdk
  void aJvmThatWritesAnArchiveRefusesAnAttachAndEndsWell(Jdk jdk) throws IOException {
    Path archive = folder.resolve("classes.jsa");
    Fork java = attachable(jdk).args("-XX:ArchiveClassesAtExit=" + archive);
    try (Running app = ready(java.args("-cp", jarOfWaits(), Waits.class.getName()))) {
      assertThat(Jdk.oldest().tracemalloc("attach", app.pid()).run().oneErrorLine())
          .contains("writes a class archive");
      app.finish().quietly();
    }
    Fork next = jdk.briefJava().args("-Xshare:on", "-XX:SharedArchiveFile=" + archive);
    next.args("-cp", jarOfWaits(), Waits.class.getName()).run().quietly();
  }

  @Test
  @Tag("long")
  void theAgentStaysOutOfATrainingRunAndSaysSo() throws IOException {
    Path configuration = folder.resolve("app.aotconf");
    Fork java = Jdk.atLeast(25).briefJava().in(folder).agent("");
    java.args("-XX:AOTMode=record", "-XX:AOTConfiguration=" + configuration);
    Result result = java.args("-cp", jarOfWaits(), Waits.class.getName()).run().succeeded();

    assertThat(result.err().lines()).singleElement().asString().contains("is not traced", "AOT");
    assertThat(configuration).isNotEmptyFile();
  }

  @OnEachJdk
  @Tag("long")
  void aRuntimeWithoutFlightRecorderPrintsNothing(Jdk jdk) throws IOException {
    Path image = folder.resolve("image");
    Fork jlink = new Fork(jdk.tool("jlink")).args("-J-Xmx256m", "--output", image);
    jlink.args("--add-modules", "java.instrument").run().succeeded();
    try (Running app = ready(attachable(new Jdk(jdk.version(), image)).main(Waits.class))) {
      Jdk.oldest().tracemalloc("attach", app.pid()).run().quietly();
      assertThat(app.finish().quietly().out().lines()).containsExactly("ready");
    }
  }

  @OnEachJdk
  @Tag("long")
  void aJvmThatEndsWithAFullHeapPrintsNoFailedAssertion(Jdk jdk) {
    Result result = jdk.briefJava().args("-Xmx24m").agent("").main(FillsHeap.class).run();

    assertThat(result.err()).contains("OutOfMemoryError").doesNotContain("ASSERTION");
  }

  @OnEachJdk
  void theTransformersAndTheHooksLoadNoClass(Jdk jdk) throws IOException {
    for (String cache : List.of("empty", "filled")) {
      assertThat(loadedInside(jdk, "frames=25,dev")).as(cache).containsExactly("done");
    }
  }

  @OnEachJdk
  @Tag("long")
  void norDoTheyWhileIdleOrSampling(Jdk jdk) throws IOException {
    for (String options : List.of("", "sample=16k", "sample=128k,sampler=bytecode,app=org/*")) {
      assertThat(loadedInside(jdk, options)).as(options).containsExactly("done");
    }
  }

  private List<String> loadedInside(Jdk jdk, String options) throws IOException {
    Map<String, String> manifest = Map.of("Premain-Class", LoadWatcher.class.getName());
    Path watcher = Jars.write(folder.resolve("watcher.jar"), manifest, LoadWatcher.class);
    Fork java = jdk.briefJava().args("-javaagent:" + watcher).agent(options);
    java.env("XDG_CACHE_HOME", folder);
    Path jar = Project.locationOf(org.h2.Driver.class);
    return java.main(LoadsInParallel.class, jar).run().succeeded().out().lines().toList();
  }

  /** An archive takes classes from jars alone. */
  private Path jarOfWaits() throws IOException {
    Path jar = folder.resolve("waits.jar");
    return Files.exists(jar) ? jar : Jars.write(jar, Map.of(), Waits.class);
  }

  private Fork attachable(Jdk jdk) {
    return jdk.briefJava().in(folder).args("-XX:+EnableDynamicAgentLoading");
  }

  private static Running ready(Fork java) {
    Running app = java.start();
    app.awaitOut("ready");
    return app;
  }
}
