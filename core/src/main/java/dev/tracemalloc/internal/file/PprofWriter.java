package dev.tracemalloc.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * Streams a snapshot as a pprof profile, keeping only the distinct names and frames in memory. Each
 * string, function and location is written just before its first use, so reading streams too.
 */
final class PprofWriter {
  private static final int MAPPING_ID = 1;
  private static final int FLUSH_AT = 4096;
  private static final long NANOS = 1_000_000_000;

  private final Map<String, Integer> strings = new HashMap<>();
  private final Map<Frame, Integer> functions = new HashMap<>();
  private final Map<Frame, Integer> locations = new HashMap<>();
  private final MessageWriter profile = new MessageWriter();
  private final MessageWriter sample = new MessageWriter();
  private final MessageWriter packed = new MessageWriter();
  private final MessageWriter outer = new MessageWriter();
  private final MessageWriter inner = new MessageWriter();

  private final FunctionNames names;

  private PprofWriter(FunctionNames names) {
    this.names = names;
  }

  static void write(Snapshot snapshot, FunctionNames names, OutputStream out) throws IOException {
    PprofWriter writer = new PprofWriter(names);
    writer.header(snapshot);
    for (TraceRow row : snapshot.rows()) {
      writer.row(row);
      if (writer.profile.length() >= FLUSH_AT) {
        writer.profile.drainTo(out);
      }
    }
    for (String comment : Comments.of(snapshot)) {
      writer.profile.number(Pprof.COMMENT, writer.string(comment));
    }
    writer.profile.drainTo(out);
  }

  private void header(Snapshot snapshot) {
    string("");
    profile.number(Pprof.COMMENT, string(Pprof.VERSION_PREFIX + Pprof.VERSION));
    valueType(Pprof.SAMPLE_TYPE, Pprof.ALLOC_OBJECTS, "count");
    valueType(Pprof.SAMPLE_TYPE, Pprof.ALLOC_SPACE, "bytes");
    valueType(Pprof.SAMPLE_TYPE, Pprof.INUSE_OBJECTS, "count");
    valueType(Pprof.SAMPLE_TYPE, Pprof.INUSE_SPACE, "bytes");
    valueType(Pprof.PERIOD_TYPE, "space", "bytes");
    profile.number(Pprof.DEFAULT_SAMPLE_TYPE, string(Pprof.INUSE_SPACE));
    profile.number(Pprof.PERIOD, snapshot.sampleInterval());
    Instant time = snapshot.timestamp();
    if (Math.abs(time.getEpochSecond()) < Long.MAX_VALUE / NANOS) {
      profile.number(Pprof.TIME_NANOS, time.getEpochSecond() * NANOS + time.getNano());
    }
    // Without a mapping that says so, pprof looks for a binary to take names from.
    outer
        .number(Pprof.ID, MAPPING_ID)
        .number(Pprof.MAPPING_HAS_FUNCTIONS, 1)
        .number(Pprof.MAPPING_HAS_FILENAMES, 1)
        .number(Pprof.MAPPING_HAS_LINES, 1);
    profile.nest(Pprof.MAPPING, outer);
  }

  private void valueType(int field, String name, String unit) {
    outer.number(Pprof.VALUE_TYPE_NAME, string(name)).number(Pprof.VALUE_TYPE_UNIT, string(unit));
    profile.nest(field, outer);
  }

  private void row(TraceRow whole) {
    TraceGroup row = whole.group();
    boolean aside = row.resource() || whole.kind() != TraceRow.Kind.MEMORY;
    Traceback traceback = row.traceback();
    for (int i = traceback.size() - 1; i >= 0; i--) {
      packed.varint(location(traceback.get(i)));
    }
    sample.nest(Pprof.SAMPLE_LOCATIONS, packed);
    value(aside, Pprof.RESOURCE_ALLOC_OBJECTS, row.allocatedCount());
    value(aside, Pprof.RESOURCE_ALLOC_SPACE, row.allocatedSize());
    value(aside, Pprof.RESOURCE_INUSE_OBJECTS, row.count());
    value(aside, Pprof.RESOURCE_INUSE_SPACE, row.size());
    sample.nest(Pprof.SAMPLE_VALUES, packed);
    label(Pprof.TYPE, Pprof.LABEL_TEXT, string(row.type()));
    label(Pprof.LABEL, Pprof.LABEL_TEXT, string(row.label()));
    label(Pprof.DOMAIN, Pprof.LABEL_NUMBER, row.domain());
    label(Pprof.OBJECT_SIZE, Pprof.LABEL_NUMBER, row.objectSize());
    label(Pprof.RESOURCE, Pprof.LABEL_NUMBER, row.resource() ? 1 : 0);
    if (traceback.totalNframe() > traceback.size()) {
      label(Pprof.TOTAL_FRAMES, Pprof.LABEL_NUMBER, traceback.totalNframe());
    }
    if (traceback.ownFrame().isPresent()) {
      label(Pprof.OWN_LOCATION, Pprof.LABEL_NUMBER, location(traceback.ownFrame().get()));
    }
    label(Pprof.HOLDER, Pprof.LABEL_TEXT, string(whole.holder()));
    // A label of zero is left out, and so stands for an unknown age.
    label(Pprof.AGE, Pprof.LABEL_NUMBER, whole.ageMillis() + 1);
    if (whole.kind() != TraceRow.Kind.MEMORY) {
      label(Pprof.KIND, Pprof.LABEL_TEXT, string(whole.kind().name()));
    }
    profile.nest(Pprof.SAMPLE, sample);
  }

  // Numbers that are not memory go into labels, so that other tools do not add them to it.
  private void value(boolean aside, String asideLabel, long value) {
    packed.varint(aside ? 0 : value);
    label(asideLabel, Pprof.LABEL_NUMBER, aside ? value : 0);
  }

  private void label(String key, int field, long value) {
    if (value != 0) {
      sample.nest(
          Pprof.SAMPLE_LABEL, inner.number(Pprof.LABEL_KEY, string(key)).number(field, value));
    }
  }

  private int location(Frame frame) {
    Integer id = locations.get(frame);
    if (id == null) {
      id = locations.size() + 1;
      locations.put(frame, id);
      inner.number(Pprof.LINE_FUNCTION, function(frame)).number(Pprof.LINE_NUMBER, frame.lineno());
      outer.number(Pprof.ID, id).number(Pprof.LOCATION_MAPPING, MAPPING_ID);
      outer.nest(Pprof.LOCATION_LINE, inner);
      profile.nest(Pprof.LOCATION, outer);
    }
    return id;
  }

  private int function(Frame frame) {
    Frame method = new Frame(frame.filename(), 0, frame.className(), frame.methodName());
    Integer id = functions.get(method);
    if (id == null) {
      id = functions.size() + 1;
      functions.put(method, id);
      outer
          .number(Pprof.ID, id)
          .number(Pprof.FUNCTION_NAME, string(FunctionNames.name(frame)))
          .number(Pprof.FUNCTION_SYSTEM_NAME, string(names.systemName(frame)))
          .number(Pprof.FUNCTION_FILENAME, string(frame.filename()));
      profile.nest(Pprof.FUNCTION, outer);
    }
    return id;
  }

  private int string(String text) {
    Integer index = strings.get(text);
    if (index == null) {
      index = strings.size();
      strings.put(text, index);
      byte[] bytes = text.getBytes(UTF_8);
      profile.bytes(Pprof.STRING, bytes, bytes.length);
    }
    return index;
  }
}
