package dev.tracemalloc.internal.report.holders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tracemalloc.Frame;
import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Format;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HolderReportTest {
  private static final String QUEUE = "static a.App.APP -> App.b -> B.c -> C.d -> D.queue";
  private static final Frame OWN = new Frame("a/App.java", 7);

  private final Snapshot snapshot =
      Snapshot.builder()
          .holders(
              List.of(
                  new Holder(
                      QUEUE,
                      List.of("static a.App.APP"),
                      "ArrayDeque of 9 Job",
                      9000,
                      10,
                      100,
                      List.of("static a.App.INDEX")),
                  new Holder(
                      "loaded classes", List.of("loaded classes"), "", 5000, 50, 5000, List.of()),
                  new Holder("=static \033[2J", List.of(), "", 2000, 1, -1, List.of())))
          .addRow(row(QUEUE, 5000, new Frame("lib/Parser.java", 1)))
          .addRow(row(QUEUE, 3000, new Frame("lib/Parser.java", 2)))
          .addRow(row("=static \033[2J", 2000, OWN))
          .build();

  @Test
  void theTableReadsAsSentences() throws IOException {
    assertThat(print(HolderReport.of("app.pb.gz", snapshot, 2), Format.TABLE))
        .isEqualTo(
            """
            Live memory by holder
            Snapshot: app.pb.gz

            1  static a.App.APP -> ... -> C.d -> D.queue holds 9000 B, frees 100 B
               static a.App.APP -> App.b -> B.c -> C.d -> D.queue
               ArrayDeque of 9 Job
               freeing it alone frees little: also held by static a.App.INDEX
               5000 B  lib/Parser.java:1
               3000 B  lib/Parser.java:2
                       all from a/App.java:7
               1000 B  not traced
            2  loaded classes holds 5000 B, frees 5000 B

            1 other: 2000 B
            Total: 15.6 KiB in 61 objects
            """);
  }

  @Test
  void jsonHasTheShapeOfTop() throws IOException {
    JsonObject json =
        JsonParser.parseString(print(HolderReport.of("", snapshot, 1), Format.JSON))
            .getAsJsonObject();
    JsonObject holder = json.getAsJsonArray("statistics").get(0).getAsJsonObject();

    assertThat(json.get("total").toString()).isEqualTo("{\"size\":16000,\"count\":61}");
    assertThat(json.get("omitted").getAsInt()).isEqualTo(2);
    assertThat(holder.keySet()).contains("key", "size", "count", "traceback", "path");
    assertThat(holder.get("frees").getAsLong()).isEqualTo(100);
    assertThat(holder.getAsJsonArray("sites").get(0).toString())
        .isEqualTo(
            "{\"key\":\"lib/Parser.java:1\",\"size\":5000,\"count\":1,\"from\":\"a/App.java:7\"}");
  }

  @Test
  void namesStayTextInEachFormat() throws IOException {
    HolderReport report = HolderReport.of("", snapshot, 0);
    for (Format format : Format.values()) {
      assertThat(print(report, format)).contains("static \\u001b[2J").doesNotContain("\033");
    }
    assertThat(print(report, Format.CSV)).contains("\n'=static");
  }

  @Test
  void canLeaveOutWhatWasNeverTraced() {
    assertThat(HolderReport.ofTraced("", snapshot, 0).holders())
        .extracting(Holder::size)
        .containsExactly(9000L, 2000L);
  }

  @Test
  void aSnapshotWithoutHoldersSaysHowToGetThem() {
    assertThatThrownBy(() -> HolderReport.of("app.pb.gz", Snapshot.builder().build(), 0))
        .hasMessageContainingAll("app.pb.gz", "--holders");
  }

  private static TraceRow row(String holder, long size, Frame frame) {
    Traceback traceback = Traceback.of(List.of(frame), 2).withOwnFrame(OWN);
    return new TraceRow(new TraceGroup(0, "byte[]", traceback, "", false, size, 1, size, 1, size))
        .withHolder(holder);
  }

  private static String print(HolderReport report, Format format) throws IOException {
    StringBuilder out = new StringBuilder();
    report.print(format, Display.standard(), out, out);
    return out.toString();
  }
}
