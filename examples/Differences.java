import dev.tracemalloc.Filter;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints what grew and what shrank between two snapshots.
 *
 * <pre>
 * java -javaagent:target/tracemalloc.jar -cp target/tracemalloc.jar examples/Differences.java
 * </pre>
 */
public class Differences {
  private static final List<byte[]> PENDING = new ArrayList<>(1000);
  private static final List<byte[]> HISTORY = new ArrayList<>(1000);

  public static void main(String[] args) {
    Tracemalloc.start();
    for (int i = 0; i < 300; i++) {
      PENDING.add(new byte[240]);
    }
    Snapshot before = snapshotOfThisFile();

    for (int i = 0; i < 200; i++) {
      PENDING.remove(0);
      HISTORY.add(new byte[1008]);
    }

    Snapshot after = snapshotOfThisFile();
    after.compareTo(before, GroupBy.LINENO).stream().limit(10).forEach(System.out::println);
  }

  private static Snapshot snapshotOfThisFile() {
    return Tracemalloc.takeSnapshot().filterTraces(Filter.include("Differences.java"));
  }
}
