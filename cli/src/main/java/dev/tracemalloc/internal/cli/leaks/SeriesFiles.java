package dev.tracemalloc.internal.cli.leaks;

import dev.tracemalloc.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The files of a series, in the user's folder or in a temporary one that goes on closing. */
public final class SeriesFiles implements AutoCloseable {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private record Entry(Path file, Instant time, double seconds) {}

  private final Path folder;
  private final boolean temporary;
  private final Deque<Entry> entries = new ArrayDeque<>();

  /** Throws now if a folder is given that cannot be made or written. */
  public SeriesFiles(@Nullable Path kept) throws IOException {
    temporary = kept == null;
    folder = kept == null ? Files.createTempDirectory("tracemalloc-") : prepare(kept);
  }

  /** The files, oldest first. */
  public List<Path> files() {
    return entries.stream().map(Entry::file).toList();
  }

  /** The name tells process and time, so a second series never replaces a first. */
  void add(Snapshot snapshot, double seconds) throws IOException {
    Path file = folder.resolve(snapshot.pid() + "-" + TIME.format(snapshot.timestamp()) + ".pb.gz");
    snapshot.dump(file);
    if (!files().contains(file)) {
      entries.add(new Entry(file, snapshot.timestamp(), seconds));
    }
  }

  /** Deletes the snapshots from before a time, but keeps at least so many. */
  void dropBefore(double seconds, int keep) throws IOException {
    while (entries.size() > keep && entries.getFirst().seconds < seconds) {
      Files.deleteIfExists(entries.removeFirst().file);
    }
  }

  /** Deletes the snapshots from after a moment. */
  void dropAfter(Instant time) throws IOException {
    while (!entries.isEmpty() && entries.getLast().time.isAfter(time)) {
      Files.deleteIfExists(entries.removeLast().file);
    }
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      dropBefore(Double.POSITIVE_INFINITY, 0);
      Files.deleteIfExists(folder);
    }
  }

  private static Path prepare(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException(folder + ": this is a file, and a series needs a folder");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new IOException(
          folder + ": this folder cannot be made; check its parent and your rights", e);
    }
    if (!Files.isWritable(folder)) {
      throw new IOException(folder + ": permission denied");
    }
    return folder;
  }
}
