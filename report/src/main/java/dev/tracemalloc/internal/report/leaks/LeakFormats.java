package dev.tracemalloc.internal.report.leaks;

import static java.util.stream.Collectors.joining;

import com.google.gson.stream.JsonWriter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.StatisticDiff;
import dev.tracemalloc.internal.report.Csv;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Format;
import dev.tracemalloc.internal.report.Json;
import dev.tracemalloc.internal.report.SafeText;
import dev.tracemalloc.internal.report.Top;
import dev.tracemalloc.internal.report.View;
import dev.tracemalloc.internal.report.leaks.Leaks.Leak;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Prints {@link Leaks} in each {@link Format}. */
public final class LeakFormats {
  private LeakFormats() {}

  /** {@code notices} takes the warnings, if the format has no place for them. */
  public static void print(
      Leaks leaks, Format format, Display display, Appendable out, Appendable notices)
      throws IOException {
    if (format == Format.PLAIN || format == Format.CSV) {
      Format.printNotices(leaks.notices(), notices);
    }
    switch (format) {
      case TABLE -> LeakTable.print(leaks, display, out);
      case JSON -> json(leaks, out);
      case CSV -> csv(leaks, display, out);
      case PLAIN -> {
        for (Leak leak : leaks.rows()) {
          out.append(SafeText.of(leak.change().toString())).append('\n');
        }
      }
    }
  }

  private static void json(Leaks leaks, Appendable out) throws IOException {
    JsonWriter json = Json.writer(out).beginObject();
    Json.caveats(json, leaks.sampleInterval(), leaks.warnings());
    Top.Sum total = leaks.overall().total();
    json.name("total").beginObject();
    json.name("size").value(total.size()).name("count").value(total.count());
    json.name("sizeDiff").value(total.sizeDiff()).name("countDiff").value(total.countDiff());
    double growth = (double) (countsResources(leaks) ? total.countDiff() : total.sizeDiff());
    json.name(rateKey(leaks))
        .value(round(growth / (leaks.isTimed() ? leaks.seconds() : leaks.snapshots() - 1)));
    json.endObject().name("statistics").beginArray();
    for (Leak leak : leaks.rows()) {
      StatisticDiff row = leak.change();
      json.beginObject().name("key").value(row.key());
      json.name("size").value(row.size()).name("count").value(row.count());
      json.name("sizeDiff").value(row.sizeDiff()).name("countDiff").value(row.countDiff());
      json.name(rateKey(leaks)).value(round(leak.rate())).name("mainType").value(row.mainType());
      Json.traceback(json, row.site());
      Json.traceback(json.name("grewMost").beginObject(), leak.culprit());
      json.endObject().name("history").beginArray();
      for (long size : leak.sizes()) {
        json.value(size);
      }
      json.endArray().endObject();
    }
    json.endArray().name("omitted").value(leaks.omitted());
    json.name("levelled").value(leaks.levelled()).name("sawtooth").value(leaks.sawtooth());
    json.name("snapshots").value(leaks.snapshots()).name("seconds").value(round(leaks.seconds()));
    json.endObject();
    out.append('\n');
  }

  private static void csv(Leaks leaks, Display display, Appendable out) throws IOException {
    Map<String, Function<Leak, Object>> columns = new LinkedHashMap<>();
    columns.put("key", leak -> leak.change().key());
    columns.put(rateKey(leaks), leak -> round(leak.rate()));
    if (!display.hideSize()) {
      columns.put("size", leak -> leak.change().size());
      columns.put("sizeDiff", leak -> leak.change().sizeDiff());
    }
    if (!display.hideCount()) {
      columns.put("count", leak -> leak.change().count());
      columns.put("countDiff", leak -> leak.change().countDiff());
    }
    columns.put("mainType", leak -> leak.change().mainType());
    columns.put(
        "traceback",
        leak -> leak.culprit().traceback().stream().map(Frame::toString).collect(joining(" > ")));
    Csv.row(new ArrayList<>(columns.keySet()), out);
    for (Leak leak : leaks.rows()) {
      List<Object> cells = columns.values().stream().map(column -> column.apply(leak)).toList();
      Csv.row(cells, out);
    }
  }

  static boolean countsResources(Leaks leaks) {
    return leaks.overall().selection().view() == View.RESOURCES;
  }

  private static String rateKey(Leaks leaks) {
    return (countsResources(leaks) ? "count" : "bytes")
        + (leaks.isTimed() ? "PerSecond" : "PerSnapshot");
  }

  /** Six digits, and no exponent on a large number. */
  private static BigDecimal round(double value) {
    return new BigDecimal(new BigDecimal(value, new MathContext(6)).toPlainString());
  }
}
