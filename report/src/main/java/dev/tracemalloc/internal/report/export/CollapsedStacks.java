package dev.tracemalloc.internal.report.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.report.SafeText;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Writes what flame graph tools read: a line for each stack, oldest frame first, then its bytes.
 */
public final class CollapsedStacks {
  private record Stack(Traceback frames, String type) {}

  private CollapsedStacks() {}

  /** Writes the stacks. With {@code types}, each ends in the allocated type as one more frame. */
  public static void write(Snapshot snapshot, boolean types, OutputStream stream)
      throws IOException {
    Map<Stack, Long> sizes =
        new TreeMap<>(Comparator.comparing(Stack::frames).thenComparing(Stack::type));
    for (TraceGroup row : snapshot.groups()) {
      if (row.isLive() && row.size() > 0) {
        sizes.merge(new Stack(row.traceback(), types ? row.type() : ""), row.size(), Long::sum);
      }
    }
    Map<Frame, String> names = new HashMap<>();
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    for (Map.Entry<Stack, Long> entry : sizes.entrySet()) {
      StringJoiner line = new StringJoiner(";", "", " " + entry.getValue() + "\n");
      for (Frame frame : entry.getKey().frames()) {
        line.add(names.computeIfAbsent(frame, CollapsedStacks::name));
      }
      if (!entry.getKey().type().isEmpty()) {
        line.add(safe(entry.getKey().type()));
      }
      out.write(line.toString());
    }
    out.flush();
  }

  private static String name(Frame frame) {
    String method = frame.qualifiedMethod();
    return safe(method.isEmpty() ? frame.toString() : method + " (" + frame + ")");
  }

  // The format has no quoting, so a semicolon in a name would start a new frame.
  private static String safe(String name) {
    return SafeText.of(name).replace(";", "\\u003b");
  }
}
