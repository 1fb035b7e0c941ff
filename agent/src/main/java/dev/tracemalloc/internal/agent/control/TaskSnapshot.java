package dev.tracemalloc.internal.agent.control;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.internal.agent.tracer.Tracer;
import dev.tracemalloc.internal.file.SnapshotFile;

/** A snapshot of one task. The other rows are dropped here, since sending them costs the most. */
final class TaskSnapshot {
  private TaskSnapshot() {}

  /** Returns the bytes of the snapshot's file. */
  static byte[] take(Tracer tracer, String task, boolean collect) {
    Snapshot.Builder snapshot = tracer.snapshots().build(collect);
    Snapshot whole = snapshot.build();
    snapshot.clearGroups();
    String inner = task + "/";
    for (TraceGroup row : whole.groups()) {
      if (row.label().equals(task) || row.label().startsWith(inner)) {
        snapshot.add(row);
      }
    }
    return SnapshotFile.toBytes(snapshot.build());
  }
}
