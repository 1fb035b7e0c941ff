package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.process.FileTemplate;
import dev.tracemalloc.internal.process.ThisProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A snapshot that waits under a hidden name, and can get its real name with the heap full. */
final class StagedFile {
  private final FileTemplate template;
  private int published;
  private @Nullable File hidden;
  private @Nullable File target;

  StagedFile(FileTemplate template) {
    this.template = template;
  }

  /** Writes a snapshot, in place of one that is waiting. */
  void stage(Snapshot snapshot) throws IOException {
    Path file = template.prepare(snapshot.timestamp(), published + 1);
    File waiting = file.resolveSibling(".tracemalloc-oom-" + ThisProcess.pid() + ".tmp").toFile();
    File named = file.toFile();
    snapshot.dump(waiting.toPath());
    if (!waiting.equals(hidden)) {
      discard();
    }
    target = named;
    hidden = waiting;
  }

  boolean isWaiting() {
    return hidden != null;
  }

  /** How many snapshots have got their real name. */
  int published() {
    return published;
  }

  /** Uses File and not Files, which allocates. */
  void publish() throws IOException {
    File from = hidden;
    File to = target;
    if (from != null && to != null) {
      // Windows does not rename over a file.
      if (!from.renameTo(to)
          && !(from.exists() && to.isFile() && to.delete() && from.renameTo(to))) {
        throw new IOException(to + ": " + from + " could not be given this name");
      }
      hidden = null;
      published++;
    }
  }

  void discard() {
    File waiting = hidden;
    hidden = null;
    if (waiting != null) {
      var unused = waiting.delete();
    }
  }
}
