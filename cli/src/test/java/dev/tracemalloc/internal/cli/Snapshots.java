package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Frame;
import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Small snapshots whose numbers can be checked by eye. */
final class Snapshots {
  static final Frame MAIN = new Frame("App.java", 1, "App", "main");
  static final Frame PUT = new Frame("com/acme/shop/Cache.java", 2, "com.acme.shop.Cache", "put");

  private Snapshots() {}

  /** A row of which as much again was allocated and freed. */
  static TraceGroup row(String type, long size, long count, Frame... frames) {
    return new TraceGroup(
        0,
        type,
        Traceback.of(List.of(frames), frames.length),
        "",
        false,
        size,
        count,
        size * count,
        2 * count,
        2 * size * count);
  }

  /** A process whose cache gains ten arrays of 1000 bytes each minute. */
  static Snapshot.Builder atMinute(int minute) {
    return Snapshot.builder()
        .tracebackLimit(25)
        .timestamp(Instant.parse("2026-01-02T03:00:00Z").plusSeconds(60L * minute))
        .pid(42)
        .host("web-1")
        .processMemory(new ProcessMemory((100L + minute) << 20, -1, 50L << 20))
        .metric("sessions", 5L * minute)
        .add(row("byte[]", 1000, 10L * minute, MAIN, PUT))
        .add(row("App", 24, 10, MAIN));
  }

  static Path save(Snapshot.Builder snapshot, Path file) throws IOException {
    snapshot.build().dump(file);
    return file;
  }
}
