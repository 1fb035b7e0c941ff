package programs.analysis;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.internal.file.SnapshotFile;
import java.io.UncheckedIOException;

/** Jazzer's target: any bytes are refused with a reason, or give a snapshot that is sound. */
public final class ReaderFuzzer {
  private ReaderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Snapshot snapshot;
    try {
      snapshot = SnapshotFile.fromBytes(bytes);
    } catch (UncheckedIOException refused) {
      require(refused.getMessage().contains(" "), "the refusal gives no reason");
      return;
    }
    for (GroupBy groupBy : GroupBy.values()) {
      long sum = snapshot.statistics(groupBy).stream().mapToLong(Statistic::size).sum();
      require(sum == snapshot.totalSize(), "a grouping does not add up");
    }
    Snapshot copy = SnapshotFile.fromBytes(SnapshotFile.toBytes(snapshot));
    require(copy.groups().equals(snapshot.groups()), "writing it changes its rows");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
