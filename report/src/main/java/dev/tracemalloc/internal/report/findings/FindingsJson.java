package dev.tracemalloc.internal.report.findings;

import com.google.gson.stream.JsonWriter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.Holder;
import dev.tracemalloc.internal.report.Json;
import dev.tracemalloc.internal.report.findings.Diagnosis.Growth;
import dev.tracemalloc.internal.report.findings.Finding.Line;
import dev.tracemalloc.internal.report.findings.Finding.Point;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Writes a {@link Diagnosis} as keys of an open JSON object. docs/leaks.md describes them. */
public final class FindingsJson {
  private FindingsJson() {}

  public static void write(JsonWriter json, Diagnosis diagnosis) throws IOException {
    json.name("verdict").value(diagnosis.verdict().word());
    strings(json.name("reasons"), diagnosis.reasons());
    json.name("findings").beginArray();
    for (Finding finding : diagnosis.findings()) {
      finding(json.beginObject(), finding, diagnosis);
      json.endObject();
    }
    json.endArray();
    Growth growth = diagnosis.growth();
    if (growth == null) {
      json.name("growth").nullValue();
    } else {
      json.name("growth").beginObject().name("rss").value(growth.rss());
      json.name("explained").value(growth.explained());
      json.name("unexplained").value(growth.unexplained()).endObject();
    }
    strings(json.name("notes"), diagnosis.notes());
    json.name("smallestLeak").value(Json.round(diagnosis.smallestLeak()));
    json.name("processes").value(diagnosis.extent().processes());
  }

  private static void finding(JsonWriter json, Finding finding, Diagnosis diagnosis)
      throws IOException {
    Frame site = finding.site();
    Holder holder = finding.holder();
    Duration untilFull = finding.untilFull();
    json.name("kind").value(finding.kind().word());
    json.name("size").value(finding.size()).name("count").value(finding.count());
    json.name(diagnosis.extent().isTimed() ? "bytesPerSecond" : "bytesPerSnapshot");
    json.value(Json.round(finding.bytesPerSecond()));
    json.name("site").value(site == null ? null : site.toString());
    if (holder == null) {
      json.name("holder").nullValue().name("path").nullValue();
    } else {
      strings(json.name("holder").value(holder.key()).name("path"), holder.path());
    }
    json.name("sites").beginArray();
    for (Line line : finding.sites()) {
      json.beginObject().name("key").value(line.frame().toString());
      json.name("size").value(line.size()).name("count").value(line.count()).endObject();
    }
    json.endArray().name("mainType").value(finding.mainType());
    json.name("secondsUntilFull").value(untilFull == null ? null : (Long) untilFull.toSeconds());
    json.name("processes").value(finding.processes());
    json.name("awaitsCollection").value(finding.awaitsCollection());
    json.name("advice").value(finding.advice().isEmpty() ? null : finding.advice());
    json.name("history").beginArray();
    for (Point point : finding.curve()) {
      json.value(point.size());
    }
    json.endArray();
  }

  private static void strings(JsonWriter json, List<String> strings) throws IOException {
    json.beginArray();
    for (String string : strings) {
      json.value(string);
    }
    json.endArray();
  }
}
