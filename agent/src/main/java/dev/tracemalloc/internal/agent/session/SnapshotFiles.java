package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.process.FileTemplate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Writes the snapshots that options ask for. A failure warns once, and the program goes on. */
public final class SnapshotFiles {
  private static final String DEFAULT_TEMPLATE = "tracemalloc-$pid-$counter.pb.gz";

  private final String template;
  private final AtomicInteger counter = new AtomicInteger();
  private final AtomicBoolean warned = new AtomicBoolean();

  SnapshotFiles(Options options) {
    template = options.out().orElse(DEFAULT_TEMPLATE);
    options.out().ifPresent(out -> check("out", out));
  }

  /** Throws IllegalArgumentException now, for a file that could not be written hours from now. */
  public static void check(String option, String template) {
    try {
      new FileTemplate(template).checkWritable();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(option + "=" + template + ": " + e.getMessage(), e);
    }
  }

  /** Writes to the next name that {@code out} gives. Returns the file, unless that failed. */
  public Optional<Path> writeNext(Snapshot snapshot) {
    return write(snapshot, template, counter.incrementAndGet());
  }

  /** Writes to a template that is used once. Returns the file, unless that failed. */
  public Optional<Path> write(Snapshot snapshot, String name) {
    return write(snapshot, name, 1);
  }

  private Optional<Path> write(Snapshot snapshot, String name, int number) {
    try {
      Path file = new FileTemplate(name).prepare(snapshot.timestamp(), number);
      snapshot.dump(file);
      return Optional.of(file);
    } catch (IOException | UncheckedIOException e) {
      if (!warned.getAndSet(true)) {
        Stderr.warn("the snapshot was not written: " + e.getMessage());
      }
      return Optional.empty();
    }
  }
}
