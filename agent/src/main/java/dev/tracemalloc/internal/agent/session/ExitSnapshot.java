package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;

/** Writes the snapshot at exit. */
final class ExitSnapshot implements Feature {
  private final Tracer tracer;
  private final Options options;
  private final SnapshotFiles files;

  ExitSnapshot(Tracer tracer, Options options, SnapshotFiles files) {
    this.tracer = tracer;
    this.options = options;
    this.files = files;
  }

  @Override
  public void exiting() {
    Snapshot snapshot = tracer.takeSnapshot();
    if (options.out().isPresent()) {
      files.writeNext(snapshot);
    }
    options.exitOut().ifPresent(file -> files.write(snapshot, file));
  }
}
