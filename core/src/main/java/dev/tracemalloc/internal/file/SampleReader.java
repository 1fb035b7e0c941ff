package dev.tracemalloc.internal.file;

import dev.tracemalloc.Frame;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.file.MessageReader.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a profile's samples into rows. */
final class SampleReader {
  // A location may stand for many inlined frames, so a short sample can ask for much work.
  private static final int MAX_FRAMES_PER_BYTE = 64;

  private static final List<TraceRow.Kind> KINDS = List.of(TraceRow.Kind.values());

  private final PprofTables tables;
  private final ReadBudget budget;
  private final boolean ours;
  private final int columns;
  private final int allocObjects;
  private final int allocSpace;
  private final int inuseObjects;
  private final int inuseSpace;
  private final HashedList<Traceback> tracebacks = new HashedList<>();
  private Numbers locations = new Numbers();
  private Numbers lastLocations = new Numbers();
  private Traceback last = Traceback.UNKNOWN;
  private long lastDepth;
  private long lastOwn;
  private final Numbers values = new Numbers();

  private final Map<String, long[]> labels = new HashMap<>();
  private long framesAllowed = Numbers.MAX_SIZE;
  private int longest = 1;

  SampleReader(List<String> sampleTypes, PprofTables tables, ReadBudget budget, boolean ours)
      throws FormatException {
    this.ours = ours;
    this.tables = tables;
    this.budget = budget;
    columns = sampleTypes.size();
    allocObjects = column(sampleTypes, Pprof.ALLOC_OBJECTS, "allocations");
    allocSpace = column(sampleTypes, Pprof.ALLOC_SPACE, "allocated_space");
    inuseObjects = column(sampleTypes, Pprof.INUSE_OBJECTS, "objects");
    inuseSpace = column(sampleTypes, Pprof.INUSE_SPACE, "space");
    if (sampleTypes.isEmpty()) {
      throw new FormatException(FileKinds.NOT_A_SNAPSHOT);
    } else if (allocSpace < 0 && inuseSpace < 0) {
      String kinds = String.join(", ", sampleTypes.subList(0, Math.min(columns, 4)));
      throw new FormatException(
          "this is a pprof profile of " + FileKinds.brief(kinds) + ", not a heap profile");
    }
  }

  private static int column(List<String> sampleTypes, String name, String otherName) {
    int index = sampleTypes.indexOf(name);
    return index >= 0 ? index : sampleTypes.indexOf(otherName);
  }

  boolean hasLiveMemory() {
    return inuseSpace >= 0;
  }

  int longestTraceback() {
    return longest;
  }

  TraceRow read(byte[] record) throws FormatException {
    locations.clear();
    values.clear();
    labels.clear();
    MessageReader sample = new MessageReader(record);
    while (sample.next()) {
      if (sample.field() == Pprof.SAMPLE_LOCATIONS) {
        sample.addTo(locations);
      } else if (sample.field() == Pprof.SAMPLE_VALUES) {
        sample.addTo(values);
      } else if (sample.field() == Pprof.SAMPLE_LABEL) {
        long[] label = sample.message().numbers(Pprof.LABEL_NUMBER);
        labels.put(tables.string(label[Pprof.LABEL_KEY]), label);
      }
    }
    if (values.size() != columns) {
      throw FormatException.corrupt("a row has " + values.size() + " values, not " + columns);
    } else if (labels.size() > 1000) {
      throw FormatException.corrupt("a row has more than 1000 labels");
    }

    framesAllowed += (long) MAX_FRAMES_PER_BYTE * record.length;
    boolean resource = number(Pprof.RESOURCE) != 0;
    TraceRow.Kind kind = kind();
    boolean aside = resource || kind != TraceRow.Kind.MEMORY;
    long count = aside ? number(Pprof.RESOURCE_INUSE_OBJECTS) : value(inuseObjects);
    long size = aside ? number(Pprof.RESOURCE_INUSE_SPACE) : value(inuseSpace);
    try {
      TraceGroup group =
          new TraceGroup(
              (int) number(Pprof.DOMAIN),
              text(Pprof.TYPE),
              traceback(),
              text(Pprof.LABEL),
              resource,
              number(Pprof.OBJECT_SIZE),
              count,
              size,
              aside ? number(Pprof.RESOURCE_ALLOC_OBJECTS) : value(allocObjects),
              aside ? number(Pprof.RESOURCE_ALLOC_SPACE) : value(allocSpace));
      return new TraceRow(group, text(Pprof.HOLDER), number(Pprof.AGE) - 1, kind);
    } catch (IllegalArgumentException negative) {
      throw new FormatException(
          "a size or a count is negative; the file is corrupt, or is a difference of two profiles");
    }
  }

  /** A row of a kind that is not known yet reads as memory, of which it has none. */
  private TraceRow.Kind kind() throws FormatException {
    String name = text(Pprof.KIND);
    for (TraceRow.Kind kind : KINDS) {
      if (kind.name().equals(name)) {
        return kind;
      }
    }
    return TraceRow.Kind.MEMORY;
  }

  // The rows of one traceback tend to follow each other.
  private Traceback traceback() throws FormatException {
    long depth = number(Pprof.TOTAL_FRAMES);
    // Another tool that saves the profile numbers its locations anew.
    long own = ours ? number(Pprof.OWN_LOCATION) : 0;
    if (depth != lastDepth || own != lastOwn || !locations.sameAs(lastLocations)) {
      last = decode(depth, own);
      lastOwn = own;
      lastDepth = depth;
      Numbers spare = lastLocations;
      lastLocations = locations;
      locations = spare;
    }
    return last;
  }

  private Traceback decode(long depth, long own) throws FormatException {
    List<Frame> frames = simpleFrames();
    if (frames.isEmpty()) {
      frames = inlinedFrames();
    }
    longest = Math.max(longest, frames.size());
    int total = (int) Math.min(Math.max(0, depth), Integer.MAX_VALUE);
    List<Frame> ownFrames = own == 0 ? List.of() : tables.location(own);
    Frame ownFrame = ownFrames.isEmpty() ? null : ownFrames.get(0);
    return intern(
        Traceback.of(frames, total).withOwnFrame(ownFrame),
        HashedList.mix(HashedList.mix(0, total), own));
  }

  /** Hashes the numbers of the locations, which lie side by side, and not the names of frames. */
  private Traceback intern(Traceback traceback, long partialHash) throws FormatException {
    long hash = partialHash;
    for (int i = 0; i < locations.size(); i++) {
      hash = HashedList.mix(hash, locations.get(i));
    }
    int index = tracebacks.find(hash, known -> TracebackPool.areSame(known, traceback));
    if (index != HashedList.ABSENT) {
      return tracebacks.items().get(index);
    }
    budget.spend(112 + 4L * traceback.size());
    tracebacks.add(hash, traceback);
    return traceback;
  }

  /** The frames, oldest first, or none unless every location is simple. */
  private List<Frame> simpleFrames() {
    Frame[] frames = new Frame[locations.size()];
    for (int i = 0; i < frames.length; i++) {
      Frame frame = tables.simpleLocation(locations.get(i));
      if (frame == null) {
        return List.of();
      }
      frames[frames.length - 1 - i] = frame;
    }
    return Arrays.asList(frames);
  }

  private List<Frame> inlinedFrames() throws FormatException {
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < locations.size(); i++) {
      List<Frame> inlined = tables.location(locations.get(i));
      framesAllowed -= inlined.size();
      if (framesAllowed < 0 || frames.size() + inlined.size() > Numbers.MAX_SIZE) {
        throw FormatException.corrupt("its rows have too many frames");
      }
      for (int j = 0; j < inlined.size(); j++) {
        frames.add(inlined.get(j));
      }
    }
    Collections.reverse(frames);
    return frames;
  }

  private long value(int column) {
    return column < 0 ? 0 : values.get(column);
  }

  private long number(String key) {
    long[] label = labels.get(key);
    return label == null ? 0 : label[Pprof.LABEL_NUMBER];
  }

  private String text(String key) throws FormatException {
    long[] label = labels.get(key);
    return label == null ? "" : tables.string(label[Pprof.LABEL_TEXT]);
  }
}
