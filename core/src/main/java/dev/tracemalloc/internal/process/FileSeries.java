package dev.tracemalloc.internal.process;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.options.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Numbered snapshot files, of which only the newest may be kept. */
public final class FileSeries {
  /** The template where none is given. */
  public static final String DEFAULT_TEMPLATE = FileNames.SERIES;

  /** Tracing that starts again with the same template must not overwrite its earlier files. */
  private static final Map<String, Integer> COUNTERS = new ConcurrentHashMap<>();

  private final FileTemplate template;
  private final int keep;
  private final Deque<Path> written = new ArrayDeque<>();

  /** A {@code keep} of zero keeps every file. */
  public FileSeries(FileTemplate template, int keep) {
    this.template = template;
    this.keep = keep;
  }

  /** Writes the next file. Only then does it delete an older one, and only one that it wrote. */
  public synchronized Path write(Snapshot snapshot) throws IOException {
    int number = template.varies() ? COUNTERS.merge(template.text(), 1, Integer::sum) : 1;
    Path file = template.prepare(snapshot.timestamp(), number);
    snapshot.dump(file);
    if (keep > 0) {
      written.remove(file);
      written.add(file);
      while (written.size() > keep) {
        Files.deleteIfExists(written.remove());
      }
    }
    return file;
  }
}
