package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.jvm.Stderr;
import dev.tracemalloc.internal.process.FileSeries;
import dev.tracemalloc.internal.process.FileTemplate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;

/** Writes the snapshots that options ask for. A failure warns once, and the program goes on. */
final class SnapshotFiles {
  private final FileSeries series;
  private final AtomicBoolean warned = new AtomicBoolean();

  /** Throws IllegalArgumentException now, for a file that could not be written hours from now. */
  SnapshotFiles(Options options) {
    FileTemplate.checkAll(options);
    FileTemplate template = new FileTemplate(options.out().orElse(FileSeries.DEFAULT_TEMPLATE));
    series = new FileSeries(template, options.keep().orElse(0));
  }

  /** Writes to the next name that {@code out} gives. */
  public void writeNext(Snapshot snapshot) {
    try {
      series.write(snapshot);
    } catch (IOException | UncheckedIOException e) {
      warn(e);
    }
  }

  /** Writes to a template that is used once. */
  public void write(Snapshot snapshot, String name) {
    try {
      Path file = new FileTemplate(name).prepare(snapshot.timestamp(), 1);
      snapshot.dump(file);
    } catch (IOException | UncheckedIOException e) {
      warn(e);
    }
  }

  /** Reports that a snapshot was lost, unless one was lost before. */
  public void warn(Exception failure) {
    if (!warned.getAndSet(true)) {
      Stderr.warn("the snapshot was not written: " + failure.getMessage());
    }
  }
}
