package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Scope;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Tracemalloc;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;

/** The allocations of one test, told from all others by a label. */
final class Task {
  private static final AtomicLong NUMBERS = new AtomicLong();
  private static final String HOLDERS_PROPERTY = "tracemalloc.junit.holders";

  /** It speaks of what came before the agent, and a task begins after it. */
  private static final String ATTACH_WARNING = "the agent was attached to a running JVM";

  private final String label;

  /** Null until the task runs. Its trace proves that nothing has dropped the task's traces. */
  private volatile @Nullable Witness witness;

  Task(String name) {
    label = "test " + NUMBERS.incrementAndGet() + ": " + name;
  }

  void run(Executable work) throws Throwable {
    try (Scope task = Tracemalloc.task(label)) {
      if (witness == null) {
        witness = new Witness();
      }
      work.execute();
    }
  }

  boolean hasRun() {
    return witness != null;
  }

  /** Throws an AssertionError if the traces are gone. */
  Snapshot look(boolean collect) {
    if (Tracemalloc.isTracing()) {
      Snapshot task = Tracemalloc.takeTaskSnapshot(label, collect);
      String proof = Witness.class.getName();
      if (!task.isExact() || task.groups().stream().anyMatch(row -> row.type().equals(proof))) {
        return ownRows(task);
      }
    }
    throw Verdicts.failure(List.of(Verdicts.TRACES_LOST));
  }

  /** Looks again, with holders. That dumps the heap, so it is for a task that has failed. */
  Snapshot withHolders(Snapshot latest) {
    if (System.getProperty(HOLDERS_PROPERTY, "true").equalsIgnoreCase("false")
        || !Tracemalloc.isTracing()) {
      return latest;
    }
    Snapshot held = ownRows(Tracemalloc.takeSnapshotWithHolders());
    return held.totalCount() == 0 ? latest : held;
  }

  static List<String> warnings(Snapshot task) {
    return task.warnings().stream().filter(text -> !text.startsWith(ATTACH_WARNING)).toList();
  }

  private Snapshot ownRows(Snapshot snapshot) {
    Snapshot.Builder own = snapshot.toBuilder().clearGroups();
    snapshot.rows().stream().filter(this::owns).forEach(own::addRow);
    return own.build();
  }

  /** JUnit allocates to call the test, the JDK's reflective accessors above all. */
  private boolean owns(TraceRow row) {
    String rowLabel = row.group().label();
    return (rowLabel.equals(label) || rowLabel.startsWith(label + "/"))
        && !JUnitFrames.matches(row.group().traceback().mostRecent());
  }

  private static final class Witness {}
}
