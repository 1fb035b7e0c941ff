package dev.tracemalloc.it.junit;

import static dev.tracemalloc.it.junit.TestJvm.junitFor;
import static dev.tracemalloc.it.junit.TestJvm.launch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a failed test tells and leaves, and which work fails {@code assertNoGrowth}. */
class FailuresIT {
  private static final String HELD = "programs.junit.Held";

  @TempDir Path folder;

  @OnEachJdk
  void aFailureNamesHoldersAndLeavesItsSnapshotAndPage(Jdk jdk) throws IOException {
    Fork java =
        TestJvm.withJUnit(jdk.java().agent(""), junitFor(jdk))
            .args("-Dtracemalloc.junit.holders=true", "-Dtracemalloc.junit.reports=" + folder);
    String out = TestJvm.outputOf(java, 1, 1, HELD).replaceAll("java:\\d+", "java:N");

    assertThat(out)
        .endsWith("2 tests, 0 wrong, tracing as found\n")
        .doesNotContain("Warning")
        .containsPattern("FIRST.add\\(new byte\\[50_000]\\);\n +held by static \\S+Held.FIRST")
        .containsPattern("SECOND.add\\(new byte\\[30_000]\\);\n +held by static \\S+Held.SECOND")
        .contains("assertNoGrowth: memory is still growing after 6")
        .containsPattern(
            """
            #1 programs/junit/Held.java:N leaks 10[01]\\d B a repetition
             +THIRD.add\\(new byte\\[984]\\);
             +held by static programs.junit.Held.THIRD\
            """);
    for (String test : new String[] {".leaksInTwoPlaces", ".grows"}) {
      Path page = folder.resolve(HELD + test + ".html");
      Snapshot snapshot = Snapshot.load(folder.resolve(HELD + test + ".pb.gz"));
      assertThat(out).contains(page.toUri().toString());
      assertThat(page).content().contains("programs/junit/Held.java");
      assertThat(snapshot.statistics(GroupBy.HOLDER).get(0).key())
          .startsWith("static programs.junit.Held.");
    }
  }

  @Test
  @Tag("long")
  void aFolderThatCannotBeWrittenHidesNoLeak() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Fork java =
        TestJvm.withJUnit(Jdk.oldest().java().agent(""), "5.14")
            .args("-Dtracemalloc.junit.reports=" + file);

    assertThat(TestJvm.outputOf(java, 1, 1, HELD))
        .contains("The page was not written", file.toString())
        .endsWith("2 tests, 0 wrong, tracing as found\n");
  }

  @Test
  @Tag("long")
  void cachesPassASoakAndLeaksFailIt() {
    Jdk jdk = Jdk.all().get(Jdk.all().size() - 1);

    assertThat(launch(jdk.java(), junitFor(jdk), 1, 1, "programs.junit.Soaks"))
        .endsWith("17 tests, 0 wrong, tracing as found\n");
  }
}
