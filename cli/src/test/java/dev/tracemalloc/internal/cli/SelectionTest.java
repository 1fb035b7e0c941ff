package dev.tracemalloc.internal.cli;

import static dev.tracemalloc.internal.cli.Snapshots.MAIN;
import static dev.tracemalloc.internal.cli.Snapshots.PUT;
import static dev.tracemalloc.internal.cli.Snapshots.atMinute;
import static dev.tracemalloc.internal.cli.Snapshots.row;
import static dev.tracemalloc.internal.cli.Snapshots.save;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.facts.DumpFacts;
import dev.tracemalloc.internal.facts.PatternFacts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Patterns, holders, ages and own code on the command line, and the gate that rests on them. */
class SelectionTest {
  @TempDir Path folder;
  private Path one;
  private Path two;
  private Path rich;

  @BeforeEach
  void writeSnapshots() throws IOException {
    one = save(atMinute(1), folder.resolve("one"));
    two = save(atMinute(2), folder.resolve("two"));
    rich =
        save(
            atMinute(3)
                .clearGroups()
                .addRow(new TraceRow(row("A", 10, 1, MAIN, PUT)).withAge(500).withHolder("a"))
                .addRow(new TraceRow(row("B", 30, 1, MAIN, PUT)).withAge(90_000).withHolder("b"))
                .addRow(new TraceRow(row("C", 20, 1, MAIN, PUT)).withAge(7000).withHolder("b")),
            folder.resolve("rich"));
  }

  private List<String> sizes(Object... flags) {
    Object[] words =
        Stream.concat(Stream.of("top", "--format=plain", rich), Stream.of(flags)).toArray();
    return Cli.run(words).quietly().lines().map(line -> line.split(",", -1)[0]).toList();
  }

  @Test
  void holdersAgesAndOwnCodeGroupAndSelect() {
    assertThat(sizes("--group-by=holder")).containsExactly("b: size=50 B", "a: size=10 B");
    assertThat(sizes("--group-by=age"))
        .containsExactly("under 1s: size=10 B", "5s to 10s: size=20 B", "1m to 2m: size=30 B");
    assertThat(sizes("--group-by=type", "--older-than=7s"))
        .containsExactly("B: size=30 B", "C: size=20 B");
    assertThat(sizes("--group-by=app", "--app=App")).containsExactly("App.java:1: size=60 B");
    assertThat(sizes("--group-by=line", "--include=com.acme.*"))
        .containsExactly("com/acme/shop/Cache.java:2: size=60 B");
  }

  @ParameterizedTest
  @CsvSource({"--group-by=holder,holders", "--group-by=age,ages", "--older-than=1s,ages"})
  void aSnapshotThatCannotAnswerIsNamed(String flag, String missing) {
    assertThat(Cli.run("diff", flag, one, rich).error())
        .contains(one + ": the snapshot records no " + missing);
    assertThat(Cli.run("top", flag, "--allocated", rich).error()).contains("leave out --allocated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "acme.* | did you mean '*.acme.*'?",
        "Cache.java | did you mean '*/Cache.java'?",
        "com.acme:9 | no trace has that line",
        "nothing | matches no file, class or package; a pattern must match a whole name"
      })
  void aPatternWithNoEffectIsExplainedAndFailsAGate(String pattern, String hint) {
    Cli gate = Cli.run("diff", "--format=json", "--fail-above=0", "--include", pattern, one, two);
    assertThat(gate.err()).contains("cannot pass", hint);
    assertThat(gate.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "top",
        "top --format=json",
        "top --format=csv",
        "top --format=plain",
        "report -o OUT",
        "export --format=collapsed -o OUT"
      })
  void everyOutputTellsOfAPatternWithNoEffect(String command) {
    String line = command.replace("OUT", folder + "/out") + " --exclude org.acme " + one;
    Cli run = Cli.run((Object[]) line.split(" ", -1));
    assertThat(run.out() + run.err()).containsOnlyOnce("the pattern 'org.acme' matches no file");
  }

  @Test
  void otherFiltersThatMatchNothingFailAGateToo() throws IOException {
    assertThat(Cli.run("diff", "--fail-above=0", "--domain=1", one, two).status()).isZero();
    assertThat(Cli.run("diff", "--fail-above=0", "--domain=7", one, two).err())
        .contains("cannot pass: the domain 7 has no traces");
    Path blind =
        save(atMinute(1).fact(PatternFacts.UNMATCHED_INCLUDE, "a typo"), folder.resolve("b"));
    assertThat(Cli.run("diff", "--fail-above=0", blind, one).status()).isZero();
    assertThat(Cli.run("diff", "--fail-above=0", one, blind).err()).contains("cannot pass: a typo");
  }

  @Test
  void aDumpWithoutLinesIsShownByHolder() throws IOException {
    Snapshot.Builder dump =
        Snapshot.load(rich).toBuilder().fact(DumpFacts.DUMP, DumpFacts.UNTRACED);
    save(dump, rich);
    assertThat(sizes()).containsExactly("b: size=50 B", "a: size=10 B");
    assertThat(sizes("--group-by=type")).hasSize(3);
  }

  @Test
  void swappedSnapshotsPassNoGate() {
    Cli gate = Cli.run("diff", "--fail-above=1g", two, one);
    assertThat(gate.err()).contains("OLD and NEW are swapped");
    assertThat(gate.status()).isEqualTo(2);
    assertThat(Cli.run("diff", two, one).quietly()).contains("if they are swapped");
    assertThat(Cli.run("diff", "--fail-above=0", "--any-order", two, one).status()).isZero();
  }

  @Test
  void aLaterBaselineFromAnotherRunFailsOnlyIfTheOrderDecides() throws IOException {
    Path baseline = save(atMinute(2).pid(7), folder.resolve("baseline"));
    assertThat(Cli.run("diff", "--fail-above=10000", baseline, one).status()).isZero();
    assertThat(Cli.run("diff", "--fail-above=9999", baseline, one).status()).isEqualTo(2);
  }
}
