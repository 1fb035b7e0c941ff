package dev.tracemalloc.it.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.launch.PrintsOptions;

class AgentOptionsIT {
  @TempDir Path folder;

  @Test
  void theFlagBeatsThePropertyWhichBeatsTheVariable() {
    assertThat(limit(java().env("TRACEMALLOC", "3").args("-Dtracemalloc=5").agent("frames=7")))
        .isEqualTo("7");
    assertThat(limit(java().env("TRACEMALLOC", "3").args("-Dtracemalloc=5").agent("")))
        .isEqualTo("5");
    assertThat(limit(java().env("TRACEMALLOC", "3").agent(""))).isEqualTo("3");
  }

  @Test
  void anyOptionStartsTracingWith25Frames() {
    assertThat(limit(java().agent(""))).isEqualTo("idle");
    assertThat(limit(java().agent("min-size=1k"))).isEqualTo("25");
  }

  @Test
  void theAgentMayBeGivenTwice() {
    assertThat(limit(java().agent("").agent("4"))).isEqualTo("4");
  }

  @OnEachJdk
  void aBadOptionStopsTheLaunchWithOneLine(Jdk jdk) {
    assertThat(error(jdk.java().agent("frames=0"))).contains("frames=0", "1 to 65535");
    assertThat(error(jdk.java().agent("frams=3"))).contains("\"frams\"", "frames, out");
    assertThat(error(jdk.java().args("-Dtracemalloc=sample=lots").agent("")))
        .contains("sample=lots", "512k");
    assertThat(error(jdk.java().env("TRACEMALLOC", "out").agent(""))).contains("out needs a value");
  }

  @Test
  void aFileThatCannotBeWrittenStopsTheLaunch() {
    assertThat(error(java().agent("out=" + folder))).contains(folder.toString(), "folder");
  }

  @Test
  void theJarOnTheBootClassPathStopsTheLaunch() {
    assertThat(error(java().args("-Xbootclasspath/a:" + Project.JAR).agent("")))
        .contains("boot class path");
  }

  @Test
  void aMissingSnapshotIsOneLine() {
    Path file = folder.resolve("missing.pb.gz");
    assertThat(Jdk.oldest().tracemalloc("top", file).run().oneErrorLine())
        .contains(file.toString());
  }

  @OnEachJdk
  void startWithoutTheAgentSpellsOutTheFlag(Jdk jdk) {
    String classPath = Project.classPathOf(Project.JAR, Project.locationOf(PrintsOptions.class));
    Result result = jdk.java().args("-cp", classPath, PrintsOptions.class.getName(), "start").run();
    assertThat(result.quietly().out()).hasLineCount(1).endsWith("-javaagent:" + Project.JAR);
  }

  private static Fork java() {
    return Jdk.oldest().briefJava();
  }

  private static String limit(Fork java) {
    return java.main(PrintsOptions.class).run().quietly().out();
  }

  private static String error(Fork java) {
    Result result = java.main(PrintsOptions.class).run();
    assertThat(result.out()).isEmpty();
    return result.oneErrorLine();
  }
}
