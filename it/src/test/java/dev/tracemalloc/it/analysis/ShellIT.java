package dev.tracemalloc.it.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jar among pipes, locales, terminals and a shell's completion. */
@EnabledOnOs(OS.LINUX)
class ShellIT {
  private static final String TRACEMALLOC =
      """
      tracemalloc() { "$JAVA" -Xmx256m -XX:TieredStopAtLevel=1 $FLAGS -jar "$JAR" "$@"; }
      export -f tracemalloc
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void writeASnapshotWhoseReportFillsAPipe() throws IOException {
    Synthetic.of(5000, 3, 500).build().dump(folder.resolve("app"));
  }

  private static Result bash(Jdk jdk, String script) {
    Path bash = Project.tool("bash");
    return new Fork(bash)
        .in(folder)
        .env("JAVA", jdk.tool("java"))
        .env("JAR", Project.JAR)
        .env("FLAGS", "")
        .env("SHELL", bash)
        .env("TERM", "xterm")
        .args("-o", "pipefail", "-c", TRACEMALLOC + script)
        .run();
  }

  private static Result bash(String script) {
    return bash(Jdk.oldest(), script);
  }

  @Test
  void aClosedPipeEndsQuietly() {
    assertThat(bash("tracemalloc top --group-by traceback -n 0 app | head -1").quietly().out())
        .isEqualTo("Live memory by traceback\n");
    assertThat(bash("tracemalloc export --format collapsed -o - app | head -1").quietly().out())
        .endsWith(" 12000\n");
  }

  @Test
  void aFullDiskIsAnError() {
    assertThat(bash("tracemalloc top app > /dev/full").oneErrorLine())
        .contains("cannot write the output");
  }

  @Test
  void aSnapshotMayComeThroughAPipe() {
    String script = "tracemalloc merge -o - app app | tracemalloc top --format json /dev/stdin";
    assertThat(bash(script).quietly().out())
        .contains("\"total\":{\"size\":120000000,\"count\":5000000}");
  }

  @OnEachJdk
  void noLocaleChangesTheOutput(Jdk jdk) {
    String script =
        "LC_ALL=C FLAGS='-Duser.language=tr -Duser.country=TR'"
            + " tracemalloc --group-by LINENO --format PLAIN -n 1 app";
    assertThat(bash(jdk, script).quietly().out())
        .isEqualTo("app/Café99.java:1000: size=58.6 KiB, count=2500, average=24 B\n");
  }

  @Test
  void theVersionIsTheJars() {
    assertThat(bash("tracemalloc --version").quietly().out())
        .matches("tracemalloc \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void bashCompletesCommandsOptionsAndValues() {
    String script =
        """
        source <(tracemalloc completion)
        function=$(complete -p tracemalloc | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        tab() {
          COMP_LINE="$*" COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY=()
          "$function" 2>/dev/null
          echo "${COMPREPLY[*]}"
        }
        tab tracemalloc mer
        tab tracemalloc diff --fail
        tab tracemalloc top --group-by pa
        """;
    assertThat(bash(script).quietly().out().lines().map(String::strip))
        .containsExactly("merge", "--fail-above", "package");
  }

  @Test
  void aTerminalGetsColourAndAProgressBarWhileALoadIsSlow() {
    Project.tool("script");
    // Opening the pipe waits for its reader, so the load takes at least the second that follows.
    String script =
        """
        mkfifo slow
        { sleep 1; cat app; } > slow &
        script -qec 'tracemalloc diff slow app' /dev/null
        """;
    assertThat(bash(script).quietly().out())
        .containsPattern("\rLoading \\[#+] 100%\r\033\\[K\033\\[1mChanges in live memory");
  }

  @Test
  void aTerminalGetsNoBinaryOutputAndNoColourUnderNoColor() {
    Project.tool("script");
    String script =
        "script -qec 'tracemalloc merge -o - app; NO_COLOR=1 tracemalloc app' /dev/null";
    assertThat(bash(script).quietly().out())
        .contains("the output is not text", "Total")
        .doesNotContainPattern("\033\\[[0-9;]*m");
  }
}
