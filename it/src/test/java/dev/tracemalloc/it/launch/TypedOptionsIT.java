package dev.tracemalloc.it.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.internal.facts.PatternFacts;
import dev.tracemalloc.internal.report.Facts;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Reports;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.launch.PrintsOptions;
import programs.launch.Typed;
import programs.launch.Unguarded;

/** The agent under options as people type them. */
class TypedOptionsIT {
  @TempDir Path folder;

  @Test
  void classesLinesAndFoldersMeanWhatTheySay() throws IOException {
    int line = Reports.comments(Typed.class, "line").keySet().iterator().next();
    Path file = folder.resolve("snapshot");
    Result result =
        Jdk.oldest()
            .briefJava()
            .env("HOME", folder)
            .agent(
                ("include='*/Typed.java:" + line + "';INCLUDE=programs.launch.Typed.Other;")
                    + "include=org.acme.*;out=~/")
            .main(Typed.class, file)
            .run()
            .quietly();

    Snapshot snapshot = Snapshot.load(file);
    assertThat(snapshot.statistics(GroupBy.TYPE))
        .map(Statistic::key)
        .contains("int[]", "long[]")
        .doesNotContain("char[]");
    assertThat(snapshot.warnings())
        .containsExactly("the option include=org.acme.* has matched no line that allocated");
    assertThat(snapshot.facts()).containsKey(PatternFacts.UNMATCHED_INCLUDE);
    assertThat(folder).isDirectoryContaining("glob:**/tracemalloc-*-0001.pb.gz");
    assertThat(result.out().strip()).isEqualTo("distinct true");
    assertThat(new Facts(snapshot, null).metrics()).containsExactly("cache = 30.0 MiB");
  }

  @Test
  void zeroMeansOff() {
    Result result =
        Jdk.oldest().briefJava().env("TRACEMALLOC", 0).agent("").main(PrintsOptions.class).run();
    assertThat(result.quietly().out()).isEqualTo("idle");
  }

  @Tag("long")
  @Test
  void devWarnsWithOrWithoutGuards() {
    assertThat(underDev("dev=true")).isEqualTo("guarded");
    assertThat(underDev("dev,debug=false")).isEqualTo("plain");
  }

  private static String underDev(String options) {
    Result result =
        Jdk.oldest()
            .briefJava()
            .agent(options)
            .main(Unguarded.class, Project.JAR)
            .run()
            .succeeded();
    assertThat(result.err()).contains("ResourceWarning: unclosed");
    return result.out().strip();
  }
}
