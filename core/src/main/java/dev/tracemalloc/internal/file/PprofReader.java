package dev.tracemalloc.internal.file;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.facts.SourceFacts;
import dev.tracemalloc.internal.recordings.ConvertedProfile;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a pprof heap profile in one pass. A snapshot of ours starts with its format version and
 * defines everything before using it, so its records are decoded as they come. Other tools write in
 * any order, so their records wait until the end.
 */
final class PprofReader {
  private static final int RECORD_OVERHEAD = 32;
  // Fields that are not kept cost time but no memory, so the budget would never stop them.
  private static final int MAX_IGNORED_FIELDS = 1 << 20;

  private final ReadBudget budget;
  private final PprofTables tables;
  private final Snapshot.Builder snapshot = Snapshot.builder();
  private final RowCollector rows;
  private final List<Long> sampleTypes = new ArrayList<>();
  private final List<Long> comments = new ArrayList<>();
  private final Queue<byte[]> functions = new ArrayDeque<>();
  private final Queue<byte[]> locations = new ArrayDeque<>();
  private final Queue<byte[]> samples = new ArrayDeque<>();
  private @Nullable SampleReader sampleReader;
  private @Nullable ConvertedProfile converted;
  private boolean ours;
  private long lastUnit;
  private long period;
  private long timeNanos;
  private int ignored;

  private PprofReader(RowDetail detail, ReadBudget budget) {
    this.budget = budget;
    rows = new RowCollector(snapshot, detail, budget);
    tables = new PprofTables(budget);
  }

  static Snapshot read(ByteInput in, RowDetail detail, ReadBudget budget) throws IOException {
    PprofReader reader = new PprofReader(detail, budget);
    for (long fields = 0; in.hasMore(); fields++) {
      reader.field(in);
      if (fields == 1) {
        reader.readVersion();
      } else if (reader.ours) {
        reader.decodeWaiting();
      }
    }
    return reader.finish();
  }

  private void field(ByteInput in) throws IOException {
    long tag = in.varint();
    int field = (int) Math.min(tag >>> 3, Integer.MAX_VALUE);
    switch (field == 0 ? -1 : (int) (tag & 7)) {
      case 0 -> number(field, in.varint());
      case 1 -> content(0, in.bytes(8));
      case 2 -> content(field, in.bytes(in.varint()));
      case 5 -> content(0, in.bytes(4));
      default ->
          throw ours || !sampleTypes.isEmpty()
              ? FormatException.corrupt("a field has an unknown encoding")
              : new FormatException(FileKinds.NOT_A_SNAPSHOT);
    }
  }

  private void number(int field, long value) throws FormatException {
    if (field == Pprof.COMMENT) {
      budget.spend(RECORD_OVERHEAD);
      comments.add(value);
      return;
    } else if (field == Pprof.PERIOD) {
      period = value;
    } else if (field == Pprof.TIME_NANOS) {
      timeNanos = value;
    }
    ignore();
  }

  private void content(int field, byte[] record) throws FormatException {
    switch (field) {
      case Pprof.STRING -> tables.addString(record);
      case Pprof.FUNCTION -> hold(functions, record);
      case Pprof.LOCATION -> hold(locations, record);
      case Pprof.SAMPLE -> hold(samples, record);
      case Pprof.SAMPLE_TYPE -> {
        budget.spend(RECORD_OVERHEAD);
        long[] type = new MessageReader(record).numbers(Pprof.VALUE_TYPE_UNIT);
        sampleTypes.add(type[Pprof.VALUE_TYPE_NAME]);
        lastUnit = type[Pprof.VALUE_TYPE_UNIT];
      }
      case Pprof.COMMENT -> {
        for (long index : MessageReader.unpack(record)) {
          number(field, index);
        }
        ignore();
      }
      default -> ignore();
    }
  }

  private void ignore() throws FormatException {
    if (++ignored > MAX_IGNORED_FIELDS) {
      throw FormatException.corrupt(
          "it repeats fields that mean nothing, as a compression bomb does");
    }
  }

  private void hold(Queue<byte[]> queue, byte[] record) throws FormatException {
    budget.spend(RECORD_OVERHEAD + record.length);
    queue.add(record);
  }

  private byte[] take(Queue<byte[]> queue) {
    byte[] record = queue.remove();
    budget.refund(RECORD_OVERHEAD + record.length);
    return record;
  }

  private void readVersion() throws FormatException {
    ours = tables.stringCount() == 2 && tables.string(1).startsWith(Pprof.VERSION_PREFIX);
    String version = ours ? tables.string(1).substring(Pprof.VERSION_PREFIX.length()) : "";
    if (ours && !version.equals(Integer.toString(Pprof.VERSION))) {
      throw new FormatException(
          "the file has format "
              + FileKinds.brief(version)
              + " and this tracemalloc reads format "
              + Pprof.VERSION
              + "; use a newer tracemalloc");
    }
  }

  private void decodeWaiting() throws FormatException {
    while (!functions.isEmpty()) {
      tables.addFunction(take(functions), ours);
    }
    while (!locations.isEmpty()) {
      tables.addLocation(take(locations));
    }
    while (!samples.isEmpty()) {
      TraceRow row = sampleReader().read(take(samples));
      if (converted != null) {
        row = converted.row(row.group().traceback(), row.group().size());
        budget.spend(160L * row.group().traceback().size());
      }
      rows.add(ours ? row : row.withGroup(RowCollector.withMeanSize(row.group())));
    }
  }

  private SampleReader sampleReader() throws FormatException {
    if (sampleReader == null) {
      List<String> names = strings(sampleTypes);
      if (!ours && names.size() == 1) {
        converted = ConvertedProfile.of(names.get(0), tables.string(lastUnit)).orElse(null);
      }
      // Its one number is read as a size, and given its meaning afterwards.
      names = converted == null ? names : List.of(Pprof.INUSE_SPACE);
      sampleReader = new SampleReader(names, tables, budget, ours);
    }
    return sampleReader;
  }

  private List<String> strings(List<Long> indexes) throws FormatException {
    List<String> strings = new ArrayList<>();
    for (long index : indexes) {
      strings.add(tables.string(index));
    }
    return strings;
  }

  private Snapshot finish() throws FormatException {
    List<String> texts = strings(comments);
    for (String text : texts) {
      budget.spend(96 + 2L * text.length());
    }
    if (period < 0) {
      throw FormatException.corrupt("the sampling period is negative");
    } else if (ours) {
      Comments.apply(texts, rows.count(), snapshot);
      rows.finish();
      return snapshot.sampleInterval(period).build();
    }
    SampleReader reader = sampleReader();
    decodeWaiting();
    rows.finish();
    snapshot.timestamp(Instant.EPOCH.plusNanos(timeNanos));
    if (converted != null) {
      converted.describe(snapshot);
      return snapshot.build();
    }
    snapshot.warning("another tool wrote this profile, so what it leaves out is not known");
    if (!reader.hasLiveMemory()) {
      String missing = "the profile records no live memory" + SourceFacts.SEE_ALLOCATED;
      snapshot.warning(missing).fact(SourceFacts.BLIND_SPOT, missing);
    }
    for (String text : texts) {
      if (text.startsWith(Comments.WARNING)) {
        snapshot.warning(text.substring(Comments.WARNING.length()));
      }
    }
    return snapshot
        .tracebackLimit(reader.longestTraceback())
        .sampleInterval(period == 1 ? 0 : period)
        .build();
  }
}
