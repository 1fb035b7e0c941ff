package dev.tracemalloc.it.own;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Reports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.own.Ages;
import programs.own.Parses;

class OwnCodeAndAgesIT {
  @TempDir Path folder;

  @OnEachJdk
  void theOwnLineIsKnownBeyondTheFrameLimit(Jdk jdk) throws IOException {
    Map<String, Long> expected = new TreeMap<>();
    Reports.comments(Parses.class, "own:")
        .forEach(
            (line, count) ->
                expected.put(Reports.filenameOf(Parses.class) + ":" + line, Long.parseLong(count)));

    Map<String, Long> counted = new TreeMap<>();
    for (TraceGroup row : nodes(jdk, "frames=1")) {
      assertThat(row.traceback().size()).isOne();
      assertThat(row.traceback().mostRecent().filename()).startsWith("com/fasterxml/");
      counted.merge(row.traceback().ownFrame().orElseThrow().toString(), row.count(), Long::sum);
    }
    assertThat(counted).isEqualTo(expected);
  }

  @Test
  void appOverridesWhatIsOwn() throws IOException {
    assertThat(nodes(Jdk.oldest(), "frames=1,app=*/ObjectMapper.java"))
        .isNotEmpty()
        .allMatch(
            row -> row.traceback().ownFrame().orElseThrow().className().endsWith(".ObjectMapper"));
  }

  @Test
  void agesAgreeWithTheProgramsClock() throws IOException {
    Path file = folder.resolve("ages.pb.gz");
    Jdk.oldest().briefJava().agent("frames=1").main(Ages.class, file).run().quietly();
    Snapshot snapshot = Snapshot.load(file);
    long now = snapshot.timestamp().toEpochMilli();
    long allowed =
        Math.max(1000, (now - snapshot.numericFact(RunFacts.TRACING_START).orElseThrow()) / 10);

    List<TraceRow> rounds =
        snapshot.rows().stream()
            .filter(
                row ->
                    row.isLive()
                        && row.group().objectSize() == 80
                        && !row.group().label().isEmpty())
            .filter(row -> row.group().type().equals("byte[]"))
            .toList();
    assertThat(rounds.stream().map(row -> row.group().label()).distinct()).hasSize(8);
    for (TraceRow row : rounds) {
      assertThat(row.ageMillis())
          .isCloseTo(now - Long.parseLong(row.group().label()), within(allowed));
    }
  }

  private List<TraceGroup> nodes(Jdk jdk, String options) throws IOException {
    Path file = folder.resolve("own.pb.gz");
    jdk.briefJava().agent(options + ",out=" + file).main(Parses.class).run().quietly();
    return Snapshot.load(file).groups().stream()
        .filter(row -> row.isLive() && row.type().endsWith(".ObjectNode"))
        .toList();
  }
}
