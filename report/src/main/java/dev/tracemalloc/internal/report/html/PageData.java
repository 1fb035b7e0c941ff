package dev.tracemalloc.internal.report.html;

import com.google.gson.stream.JsonWriter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.View;
import dev.tracemalloc.internal.report.html.Rows.Row;
import dev.tracemalloc.internal.report.html.Rows.Stack;
import dev.tracemalloc.internal.source.SourceFinder;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The JSON that profile.js reads: tables by column, with text as indexes into "strings". */
final class PageData {
  private static final int MAX_SOURCE_LENGTH = 240;

  private record Entry(
      String name,
      Snapshot withoutRows,
      List<String> liveWarnings,
      List<String> allocatedWarnings,
      boolean cut,
      Map<String, long[]> changes) {}

  private final Rows rows = new Rows();
  private final List<Entry> entries = new ArrayList<>();
  private final Numbering<String> strings = new Numbering<>();

  void add(String name, Snapshot snapshot) {
    entries.add(
        new Entry(
            name,
            snapshot.toBuilder().clearGroups().build(),
            Caveats.warnings(snapshot, View.LIVE),
            Caveats.warnings(snapshot, View.ALLOCATED),
            Caveats.cutAt(snapshot) == snapshot.tracebackLimit(),
            rows.add(snapshot)));
  }

  int snapshotCount() {
    return entries.size();
  }

  void writeTo(Writer out, SourceFinder sources) throws IOException {
    JsonWriter json = new JsonWriter(out);
    // With "<" escaped, no name can end the script element or open a comment in it.
    json.setHtmlSafe(true);
    json.beginObject();

    List<Frame> frames = rows.frames.values();
    Map<Frame, String> lines = sourceLines(frames, sources);
    json.name("frames").beginObject();
    texts(json, "file", frames, Frame::filename);
    numbers(json, "line", frames, Frame::lineno);
    texts(json, "className", frames, Frame::className);
    texts(json, "methodName", frames, Frame::methodName);
    texts(json, "source", frames, frame -> lines.getOrDefault(frame, ""));
    json.endObject();

    json.name("stacks").beginObject();
    numbers(json, "parent", rows.stacks.values(), Stack::parent);
    numbers(json, "frame", rows.stacks.values(), Stack::frame);
    json.endObject();

    List<Row> all = rows.rows.values();
    json.name("rows").beginObject();
    numbers(json, "stack", all, Row::stack);
    numbers(json, "cut", all, row -> row.cut() ? 1 : 0);
    numbers(json, "domain", all, Row::domain);
    texts(json, "method", all, Row::method);
    texts(json, "package", all, Row::packageName);
    texts(json, "type", all, Row::type);
    texts(json, "label", all, Row::label);
    json.endObject();

    json.name("snapshots").beginArray();
    for (Entry entry : entries) {
      json.beginObject();
      json.name("name").value(entry.name());
      facts(json, entry.withoutRows());
      json.name("cut").value(entry.cut());
      json.name("warnings").beginObject();
      array(json, "live", entry.liveWarnings());
      array(json, "allocated", entry.allocatedWarnings());
      array(json, "open", entry.withoutRows().warnings());
      json.endObject();
      changes(json, entry.changes());
      json.endObject();
    }
    json.endArray();

    array(json, "strings", strings.values());
    json.endObject();
    json.flush();
  }

  private static Map<Frame, String> sourceLines(List<Frame> frames, SourceFinder sources) {
    Map<Frame, String> lines = new HashMap<>();
    // File by file, since the finder keeps only the latest few.
    for (Frame frame : frames.stream().sorted(Comparator.comparing(Frame::filename)).toList()) {
      sources.line(frame.filename(), frame.lineno()).ifPresent(l -> lines.put(frame, shorten(l)));
    }
    return lines;
  }

  private static String shorten(String line) {
    return line.codePointCount(0, line.length()) <= MAX_SOURCE_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_SOURCE_LENGTH)) + "…";
  }

  private static void facts(JsonWriter json, Snapshot snapshot) throws IOException {
    json.name("time").value(snapshot.timestamp().toEpochMilli());
    json.name("pid").value(snapshot.pid());
    json.name("host").value(snapshot.host());
    json.name("jvm").value(snapshot.jvm());
    json.name("command").value(snapshot.command());
    json.name("exact").value(snapshot.isExact());
    json.name("sampleInterval").value(snapshot.sampleInterval());
    json.name("tracebackLimit").value(snapshot.tracebackLimit());
    json.name("peak").value(snapshot.peak());
    json.name("tracerMemory").value(snapshot.tracerMemory());
    json.name("rss").value(snapshot.processMemory().rss());
    json.name("heapUsed").value(snapshot.processMemory().heapUsed());
    json.name("metrics").beginArray();
    for (Map.Entry<String, Long> metric : snapshot.metrics().entrySet()) {
      // As text, since a metric may use all 64 bits and a script's number has 53.
      json.beginArray().value(metric.getKey()).value(metric.getValue().toString()).endArray();
    }
    json.endArray();
  }

  private static void changes(JsonWriter json, Map<String, long[]> changes) throws IOException {
    json.name("changes").beginObject();
    for (Map.Entry<String, long[]> column : changes.entrySet()) {
      array(json, column.getKey(), column.getValue());
    }
    json.endObject();
  }

  private <T> void texts(JsonWriter json, String name, List<T> items, Function<T, String> field)
      throws IOException {
    numbers(json, name, items, item -> strings.of(field.apply(item)));
  }

  private static <T> void numbers(
      JsonWriter json, String name, List<T> items, ToLongFunction<T> field) throws IOException {
    array(json, name, items.stream().mapToLong(field).toArray());
  }

  private static void array(JsonWriter json, String name, long[] values) throws IOException {
    json.name(name).beginArray();
    for (long value : values) {
      json.value(value);
    }
    json.endArray();
  }

  private static void array(JsonWriter json, String name, List<String> values) throws IOException {
    json.name(name).beginArray();
    for (String value : values) {
      json.value(value);
    }
    json.endArray();
  }
}
