package dev.tracemalloc.internal.recordings;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.SourceFacts;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** Reads a JFR file of Flight Recorder or of async-profiler, with the JDK's own parser. */
public final class RecordingReader {
  /** What async-profiler's {@code alloc} means without a size. */
  private static final long DEFAULT_HEAP_INTERVAL = 524_287;

  private final Snapshot.Builder snapshot = Snapshot.builder();
  private final RecordedProcess process = new RecordedProcess(snapshot);
  private final Allocations allocations;
  private final OldObjects oldObjects;
  private final LiveObjects liveObjects;
  private final NativeBlocks blocks;
  private long heapInterval = SourceFacts.UNKNOWN_INTERVAL;
  private long nativeInterval;
  private boolean followsLiveObjects;

  private RecordingReader(Budget budget) {
    Places places = new Places(budget);
    allocations = new Allocations(places);
    oldObjects = new OldObjects(places, budget);
    liveObjects = new LiveObjects(places, budget);
    blocks = new NativeBlocks(places, budget);
  }

  /**
   * Reads a file of the default file system.
   *
   * @throws IOException with a message that follows the file's name
   */
  public static Snapshot read(Path file, Budget budget) throws IOException {
    Instant end = Chunks.endOf(file);
    RecordingReader reader = new RecordingReader(budget);
    try (RecordingFile recording = open(file)) {
      while (recording.hasMoreEvents()) {
        reader.add(next(recording));
      }
      return reader.finish(end);
    } catch (RuntimeException | InternalError | StackOverflowError e) {
      // The parser trusts its input, and fails in all these ways.
      throw unreadable(e);
    }
  }

  private static RecordingFile open(Path file) throws IOException {
    try {
      return new RecordingFile(file);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static RecordedEvent next(RecordingFile recording) throws IOException {
    try {
      return recording.readEvent();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static IOException unreadable(Throwable cause) {
    return new IOException(
        "the recording is corrupt, or needs a newer JDK to read it; try 'jfr summary' on it",
        cause);
  }

  private void add(RecordedEvent event) throws IOException {
    String kind = event.getEventType().getName();
    switch (kind) {
      case "jdk.ObjectAllocationInNewTLAB", "jdk.ObjectAllocationOutsideTLAB" ->
          allocations.addBuffer(event);
      case "jdk.ObjectAllocationSample" -> allocations.addThrottled(event);
      case "jdk.OldObjectSample" -> oldObjects.add(event);
      case "profiler.LiveObject" -> liveObjects.add(event);
      case "profiler.Malloc" -> blocks.addMalloc(event, nativeInterval);
      case "profiler.Free" -> blocks.addFree(event);
      case "jdk.ActiveSetting" -> set(event.getString("name"), event.getString("value"));
      default -> process.add(kind, event);
    }
  }

  /** async-profiler starts each chunk with its options. Flight Recorder has none of these names. */
  private void set(String name, String value) {
    if ("alloc".equals(name)) {
      heapInterval = Long.parseLong(value) > 0 ? Long.parseLong(value) : DEFAULT_HEAP_INTERVAL;
    } else if ("nativemem".equals(name)) {
      nativeInterval = Long.parseLong(value) > 1 ? Long.parseLong(value) : 0;
    } else if ("live".equals(name)) {
      followsLiveObjects = "true".equals(value);
    }
  }

  private Snapshot finish(Instant end) throws IOException {
    boolean hasHeap = allocations.samples() > 0 || !oldObjects.isEmpty() || !liveObjects.isEmpty();
    if (!hasHeap && blocks.isEmpty()) {
      throw new IOException(
          "this JFR recording has no memory events; record with settings=profile, or with"
              + " async-profiler's alloc, live or nativemem");
    }
    if (!blocks.isEmpty()) {
      blocks.addTo(snapshot, nativeInterval, end);
    }
    addLiveHeap(hasHeap);
    allocations.addTo(snapshot);
    process.finish();
    return snapshot
        .timestamp(end)
        .tracebackLimit(JavaNames.FRAME_LIMIT)
        .sampleInterval(Math.max(hasHeap ? heapInterval : 0, nativeInterval))
        .build();
  }

  private void addLiveHeap(boolean hasHeap) {
    if (followsLiveObjects || !liveObjects.isEmpty()) {
      liveObjects.addTo(snapshot, heapInterval, allocations.samples());
    } else if (!oldObjects.isEmpty()) {
      oldObjects.addTo(snapshot, process.heapGrowth());
    } else if (hasHeap || !blocks.knowsLive()) {
      String missing =
          "the recording does not tell which "
              + (hasHeap ? "objects" : "blocks")
              + " stayed alive"
              + SourceFacts.SEE_ALLOCATED;
      snapshot.warning(missing).fact(SourceFacts.BLIND_SPOT, missing);
    }
  }
}
