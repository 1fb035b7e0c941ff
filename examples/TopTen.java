import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints the ten lines that hold the most memory.
 *
 * <pre>java -javaagent:target/tracemalloc.jar -cp target/tracemalloc.jar examples/TopTen.java</pre>
 */
public class TopTen {
  private static final List<long[]> SERIES = new ArrayList<>();
  private static final Map<Integer, String> NAMES = new HashMap<>();

  public static void main(String[] args) {
    Tracemalloc.start();

    for (int id = 0; id < 1000; id++) {
      long[] series = new long[126];
      SERIES.add(series);
      String name = Integer.toHexString(id);
      NAMES.put(id, name);
    }

    Snapshot snapshot = Tracemalloc.takeSnapshot();
    snapshot.statistics(GroupBy.LINENO).stream().limit(10).forEach(System.out::println);
  }
}
