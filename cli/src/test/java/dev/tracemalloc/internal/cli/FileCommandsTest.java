package dev.tracemalloc.internal.cli;

import static dev.tracemalloc.internal.cli.Snapshots.MAIN;
import static dev.tracemalloc.internal.cli.Snapshots.PUT;
import static dev.tracemalloc.internal.cli.Snapshots.atMinute;
import static dev.tracemalloc.internal.cli.Snapshots.row;
import static dev.tracemalloc.internal.cli.Snapshots.save;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.facts.MetricFacts;
import dev.tracemalloc.internal.facts.RunFacts;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code info}, {@code merge} and {@code export}. */
class FileCommandsTest {
  @TempDir Path folder;

  private Path file(String name, Snapshot.Builder snapshot) throws IOException {
    return save(snapshot, folder.resolve(name));
  }

  @Test
  void infoShowsTheFactsAndTheirChanges() throws IOException {
    TraceGroup direct = new TraceGroup(1, "", Traceback.UNKNOWN, "", false, 64, 1, 64, 1, 64);
    Path two =
        file(
            "two",
            atMinute(2)
                .add(direct)
                .jvm("OpenJDK 17")
                .command("App")
                .peak(30_000)
                .warning("blind spot"));
    assertThat(Cli.run("info", file("one", atMinute(1)), two).quietly())
        .endsWith(
            """
            Time:            2026-01-02 03:02:00 UTC (1 min 0 s later)
            Process:         pid 42 on web-1
            Command:         App
            JVM:             OpenJDK 17
            Mode:            exact
            Frame limit:     25
            Live:            19.8 KiB (+10064 B), count 31 (+11)
              heap:          19.8 KiB (+10000 B), count 30 (+10)
              native:        64 B (+64 B), count 1 (+1)
            Allocated:       39.6 KiB (+19.6 KiB), count 61 (+21)
            Peak:            29.3 KiB
            Process memory:  heap 50.0 MiB (+0 B), resident 102 MiB (+1024 KiB)
            Metric:          sessions = 10 (+5)
            Warning:         blind spot
            """);
    assertThat(Cli.run("info", "--format", "json", two).json().get("domains"))
        .hasToString("{\"0\":{\"size\":20240,\"count\":30},\"1\":{\"size\":64,\"count\":1}}");
  }

  @Test
  void mergeSumsWhatAddsUp() throws IOException {
    Path out = folder.resolve("sum");
    Cli.run(
            "merge",
            "-o",
            out,
            file("a", atMinute(1).peak(9)),
            file("b", atMinute(2).pid(43).peak(9)))
        .quietly();
    Snapshot sum = Snapshot.load(out);
    assertThat(sum.groups())
        .containsExactly(row("byte[]", 1000, 30, MAIN, PUT), row("App", 24, 20, MAIN));
    assertThat(sum.metrics()).isEqualTo(Map.of("sessions", 15L));
    assertThat(List.of(sum.pid(), sum.peak(), sum.processMemory().rss()))
        .containsExactly(-1L, -1L, 203L << 20);
    assertThat(sum.host()).isEqualTo("web-1");
  }

  private static Snapshot.Builder withHolder(int pid, long ageMillis) {
    TraceRow held = new TraceRow(row("A", 8, 1, PUT)).withHolder("static S.M").withAge(ageMillis);
    return atMinute(1)
        .pid(pid)
        .clearGroups()
        .addRow(held)
        .addRow(held.withKind(TraceRow.Kind.THREADS))
        .holders(List.of(new Holder("static S.M", List.of(), "Map of 1 A", 40, 2, 32, List.of())))
        .fact(RunFacts.HEAP_LIVE, 100)
        .fact(RunFacts.PROCESS_START, 5)
        .fact(MetricFacts.unitOf("sessions"), MetricFacts.BYTES);
  }

  @Test
  void mergeAndExportKeepHoldersAgesKindsAndFacts() throws IOException {
    Path merged = folder.resolve("sum");
    Path out = folder.resolve("exported");
    Cli.run("merge", "-o", merged, file("a", withHolder(1, 7010)), file("b", withHolder(2, 7090)))
        .quietly();
    Cli.run("export", "--format=pprof", "--include=com.acme", "-o", out, merged).quietly();
    Snapshot sum = Snapshot.load(out);
    TraceRow both = new TraceRow(row("A", 8, 2, PUT)).withHolder("static S.M").withAge(7000);
    assertThat(sum.rows()).containsExactly(both, both.withKind(TraceRow.Kind.THREADS));
    assertThat(sum.holders())
        .containsExactly(new Holder("static S.M", List.of(), "", 80, 4, 64, List.of()));
    assertThat(sum.facts())
        .containsEntry(RunFacts.HEAP_LIVE, "200")
        .doesNotContainKey(RunFacts.PROCESS_START);
    assertThat(Cli.run("info", out).quietly()).contains("sessions = 10 B");
    assertThat(Cli.run("merge", "-o", "-", merged, file("c", atMinute(1))).err())
        .contains("some merged snapshots record no holders");
  }

  @Test
  void mergeTellsWhereItsInputsDiffer() throws IOException {
    Path out = folder.resolve("sum");
    Path shallow =
        file(
            "b",
            atMinute(1)
                .clearGroups()
                .tracebackLimit(1)
                .sampleInterval(512)
                .add(row("byte[]", 1000, 5, PUT)));
    assertThat(Cli.run("merge", "-o", out, file("a", atMinute(1)), shallow).err())
        .contains("estimates", "exact and sampled", "cut to 1", "same pid and host");
    assertThat(Snapshot.load(out).statistics(GroupBy.TRACEBACK).get(0).size()).isEqualTo(15_000);
  }

  @Test
  void mergeRefusesASumThatOverflows() throws IOException {
    Path huge = file("huge", Snapshot.builder().add(row("", Long.MAX_VALUE / 2, 1, MAIN)));
    assertThat(Cli.run("merge", "-o", folder.resolve("sum"), huge, huge).error())
        .contains("too large for 64 bits");
    assertThat(folder.resolve("sum")).doesNotExist();
  }

  @Test
  void noCommandOverwritesItsInput() throws IOException {
    Path input = file("a", atMinute(1));
    assertThat(Cli.run("merge", "-o", input, input).error()).contains("also an input");
    assertThat(Cli.run("export", "--format", "collapsed", "-o", input, input).error())
        .contains("also an input");
    assertThat(Snapshot.load(input).totalSize()).isEqualTo(10_240);
  }

  @Test
  void collapsedStacksRunFromTheOldestFrame() throws IOException {
    Path input = file("a", atMinute(1).add(row("int[]", 7, 1, MAIN)));
    Path out = folder.resolve("folded");
    Cli.run("export", "--format", "collapsed", "-o", out, input).quietly();
    assertThat(Files.readAllLines(out))
        .containsExactly(
            "App.main (App.java:1) 247",
            "App.main (App.java:1);com.acme.shop.Cache.put (com/acme/shop/Cache.java:2) 10000");
    Cli.run(
            "export",
            "--format=collapsed",
            "--types",
            "--allocated",
            "--include=App.*",
            "-o",
            out,
            input)
        .quietly();
    assertThat(Files.readAllLines(out))
        .containsExactly("App.main (App.java:1);App 480", "App.main (App.java:1);int[] 14");
  }

  @Test
  void aPickleOfEstimatesKeepsBothTotals() throws IOException {
    TraceGroup estimate =
        new TraceGroup(0, "", Traceback.UNKNOWN, "", false, 24, 2500, 60_007, 0, 0);
    Path out = folder.resolve("pickle");
    Cli export =
        Cli.run(
            "export",
            "--format",
            "pickle",
            "-o",
            out,
            file("a", Snapshot.builder().sampleInterval(512).add(estimate)));
    assertThat(export.err()).contains("estimates");
    assertThat(List.of(Snapshot.load(out).totalSize(), Snapshot.load(out).totalCount()))
        .containsExactly(60_007L, 2500L);
  }

  @Test
  void aLongLoadShowsProgressOnATerminalOnly() throws IOException {
    Path input = file("a", atMinute(1));
    for (boolean terminal : new boolean[] {true, false}) {
      StringWriter err = new StringWriter();
      try (Loader loader =
          new Loader(List.of(input, input), new PrintWriter(err), terminal, Duration.ZERO)) {
        loader.load(input);
        loader.load(input);
      }
      assertThat(err.toString()).matches(terminal ? "(?s).*] 50%.*] 100%\r\033\\[K" : "");
    }
  }

  @Test
  void aDashMeansStdout() throws IOException {
    assertThat(Cli.run("export", "--format=collapsed", "-o", "-", file("a", atMinute(1))).quietly())
        .startsWith("App.main (App.java:1) 240\n")
        .hasLineCount(2);
  }
}
