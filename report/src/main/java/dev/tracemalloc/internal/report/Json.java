package dev.tracemalloc.internal.report;

import com.google.gson.stream.JsonWriter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Site;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.StatisticDiff;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The parts that all JSON reports share. */
public final class Json {
  private Json() {}

  /** Returns a compact writer whose output is safe on a terminal. It needs no closing. */
  public static JsonWriter writer(Appendable out) {
    return new JsonWriter(new Escaping(out));
  }

  /** Writes the keys {@code exact}, {@code warnings} and, when sampled, {@code note}. */
  public static void caveats(JsonWriter json, long sampleInterval, List<String> warnings)
      throws IOException {
    json.name("exact").value(sampleInterval == 0);
    if (sampleInterval != 0) {
      json.name("note").value(Caveats.estimate(sampleInterval));
    }
    json.name("warnings").beginArray();
    for (String warning : warnings) {
      json.value(warning);
    }
    json.endArray();
  }

  /** Writes the keys of one group: its name, its sums, its main type and its frames. */
  public static void statistic(JsonWriter json, StatisticDiff row, boolean changes)
      throws IOException {
    sum(json.name("key").value(row.key()), Top.Sum.of(row), changes);
    ifKnown(json, "mainType", row.mainType());
    traceback(json, row.site());
  }

  /** Writes a size and a count and, if asked, their changes. */
  public static void sum(JsonWriter json, Top.Sum sum, boolean changes) throws IOException {
    json.name("size").value(sum.size()).name("count").value(sum.count());
    if (changes) {
      json.name("sizeDiff").value(sum.sizeDiff()).name("countDiff").value(sum.countDiff());
    }
  }

  /** Writes the key {@code traceback}: a site's frames, oldest first. */
  public static void traceback(JsonWriter json, Site site) throws IOException {
    json.name("traceback").beginArray();
    for (Frame frame : site.traceback()) {
      json.beginObject()
          .name("filename")
          .value(frame.filename())
          .name("lineno")
          .value(frame.lineno());
      ifKnown(json, "className", frame.className());
      ifKnown(json, "methodName", frame.methodName());
      json.endObject();
    }
    json.endArray();
  }

  /** Writes a key for each fact of a snapshot that is known. */
  public static void facts(JsonWriter json, String file, Snapshot snapshot) throws IOException {
    ifKnown(json, "file", file);
    Instant time = snapshot.timestamp();
    ifKnown(json, "timestamp", time.equals(Instant.EPOCH) ? "" : time.toString());
    ifKnown(json, "pid", snapshot.pid());
    ifKnown(json, "host", snapshot.host());
    ifKnown(json, "jvm", snapshot.jvm());
    ifKnown(json, "command", snapshot.command());
    json.name("tracebackLimit").value(snapshot.tracebackLimit());
    json.name("sampleInterval").value(snapshot.sampleInterval());
    json.name("collected").value(snapshot.collected());
    ifKnown(json, "peak", snapshot.peak());
    ifKnown(json, "tracerMemory", snapshot.tracerMemory());
    ProcessMemory memory = snapshot.processMemory();
    json.name("processMemory").beginObject();
    ifKnown(json, "rss", memory.rss());
    ifKnown(json, "vms", memory.vms());
    ifKnown(json, "heapUsed", memory.heapUsed());
    json.endObject().name("metrics").beginObject();
    for (Map.Entry<String, Long> metric : snapshot.metrics().entrySet()) {
      json.name(metric.getKey()).value(metric.getValue());
    }
    json.endObject();
  }

  /** Returns a number with six digits, and no exponent if it is large. */
  public static BigDecimal round(double value) {
    return new BigDecimal(new BigDecimal(value, new MathContext(6)).toPlainString());
  }

  static void ifKnown(JsonWriter json, String name, String value) throws IOException {
    if (!value.isEmpty()) {
      json.name(name).value(value);
    }
  }

  private static void ifKnown(JsonWriter json, String name, long value) throws IOException {
    if (value >= 0) {
      json.name(name).value(value);
    }
  }

  /** Escapes what JSON allows in a string but a terminal obeys. Nothing else in JSON has those. */
  private static final class Escaping extends Writer {
    private final Appendable out;

    Escaping(Appendable out) {
      this.out = out;
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      out.append(SafeText.of(new String(chars, offset, length)));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
