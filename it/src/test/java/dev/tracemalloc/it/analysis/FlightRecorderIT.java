package dev.tracemalloc.it.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.analysis.Recorded;

/** Files that Flight Recorder writes during the test, against what {@code jfr print} shows. */
class FlightRecorderIT {
  private static final String HOLDER =
      "static programs.analysis.Recorded.SHOP -> Recorded$Shop.carts";

  @TempDir static Path series;
  @TempDir Path folder;

  @BeforeAll
  static void record() {
    record(Jdk.oldest(), series);
  }

  // Samples are taken as a thread's buffer is refilled, so its size decides their number.
  private static void record(Jdk jdk, Path into) {
    jdk.briefJava()
        .args("-XX:+UseSerialGC", "-XX:-ResizeTLAB", "-XX:TLABSize=256k")
        .main(Recorded.class, into)
        .run()
        .succeeded();
  }

  private static Path last(Path dumps) {
    return dumps.resolve("12.jfr");
  }

  private static JsonNode json(Fork command) throws IOException {
    return new ObjectMapper().readTree(command.run().succeeded().out());
  }

  private static List<JsonNode> printed(Jdk jdk, Path file, String event) throws IOException {
    Fork jfr = new Fork(jdk.tool("jfr")).args("-J-Xmx256m", "-J-XX:TieredStopAtLevel=1");
    return json(jfr.args("print", "--json", "--stack-depth", 1, "--events", event, file))
        .findValues("values");
  }

  @Test
  void samplesAreThoseThatJfrPrints() throws IOException {
    compareWithJfr(Jdk.oldest(), last(series));
  }

  @Tag("long")
  @Test
  void aNewerJdksRecordingOpensOnThisOne() throws IOException {
    Jdk newer = Jdk.atLeast(21);
    record(newer, folder);
    compareWithJfr(newer, last(folder));
  }

  private static void compareWithJfr(Jdk jdk, Path file) throws IOException {
    List<JsonNode> events = printed(jdk, file, "OldObjectSample,ObjectAllocationSample");
    Map<String, Long> weights = new HashMap<>();
    for (JsonNode event : events.stream().filter(one -> one.has("weight")).toList()) {
      weights.merge(
          event.at("/objectClass/name").asText(), event.get("weight").asLong(), Long::sum);
    }
    List<JsonNode> old = events.stream().filter(one -> one.has("object")).toList();
    JsonNode lastDump = old.get(old.size() - 1).get("startTime");

    Snapshot snapshot = Snapshot.load(file);
    assertThat(snapshot.totalCount())
        .isEqualTo(old.stream().filter(one -> one.get("startTime").equals(lastDump)).count());
    assertThat(snapshot.allocated().totalSize())
        .isEqualTo(weights.values().stream().mapToLong(weight -> weight).sum());
    assertThat(
            snapshot.allocated().statistics(GroupBy.TYPE).stream()
                .collect(Collectors.toMap(Statistic::key, Statistic::size)))
        .containsEntry("int[]", weights.get("[I"))
        .containsEntry("byte[]", weights.get("[B"));
    assertThat(snapshot.statistics(GroupBy.HOLDER)).map(Statistic::key).contains(HOLDER);
    assertThat(snapshot.isExact()).isFalse();
    assertThat(snapshot.command()).isEqualTo(Recorded.class.getName());
  }

  @Test
  void topRanksOldObjectsByTheirCount() throws IOException {
    JsonNode top = json(Jdk.oldest().tracemalloc("top", "--format=json", last(series)));
    assertThat(top.at("/statistics/0/traceback/0/methodName").asText()).isEqualTo("leak");
    assertThat(top.at("/warnings/0").asText()).contains("sizes do not show how much there is");
  }

  @Test
  void leaksSharesTheHeapsGrowthOutAmongTheSamples() throws IOException {
    JsonNode leaks = json(Jdk.oldest().tracemalloc("leaks", "--format=json", series));
    long growth = (Recorded.ROUNDS - 1L) * Recorded.SESSIONS_PER_ROUND * Recorded.CART_BYTES;
    assertThat(leaks.get("verdict").asText()).as("%s", leaks).isEqualTo("leak");
    assertThat(leaks.at("/findings/0/holder").asText()).isEqualTo(HOLDER);
    assertThat(leaks.at("/findings/0/size").asLong()).isBetween(growth / 2, growth * 2);
  }

  @Tag("long")
  @Test
  void noGatePassesOnOldObjects() {
    Result gate =
        Jdk.oldest().tracemalloc("diff", "--fail-above=1g", series + "/8.jfr", last(series)).run();
    assertThat(gate.status()).isEqualTo(2);
    assertThat(gate.err()).contains("too few to measure growth");
  }

  @Tag("long")
  @Test
  void aGzippedRecordingIsReportedAndExported() throws IOException {
    Path packed = folder.resolve("packed");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(last(series), out);
    }
    Path page = folder.resolve("page.html");
    Path exported = folder.resolve("exported");
    Jdk.oldest().tracemalloc("report", "-o", page, packed).run().succeeded();
    Jdk.oldest().tracemalloc("export", "--format=pprof", "-o", exported, packed).run().succeeded();
    assertThat(page).isNotEmptyFile();
    assertThat(Snapshot.load(exported))
        .usingRecursiveComparison()
        .isEqualTo(Snapshot.load(last(series)));
  }

  @Test
  void aDamagedRecordingGetsOneLine() throws IOException {
    byte[] whole = Files.readAllBytes(last(series));
    assertThat(error(Arrays.copyOf(whole, whole.length - 100))).contains("ends early");
    byte[] unfinished = whole.clone();
    unfinished[64] = (byte) 255;
    assertThat(error(unfinished)).contains("still being written");
    Arrays.fill(whole, 68, 100, (byte) 0);
    assertThat(error(whole)).contains("corrupt");
  }

  private String error(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("bad.jfr"), bytes);
    Fork top = Jdk.oldest().briefJava().args("-Xmx256m", "-jar", Project.JAR, "top", file);
    String line = top.run().oneErrorLine();
    assertThat(line).startsWith("tracemalloc: " + file + ": ");
    return line;
  }
}
