import dev.tracemalloc.Filter;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.Tracemalloc;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/**
 * Prints a top in a layout of its own, with source lines.
 *
 * <pre>
 * java -javaagent:target/tracemalloc.jar -cp target/tracemalloc.jar examples/PrettyTop.java
 * </pre>
 */
public class PrettyTop {
  private static final List<double[]> VECTORS = new ArrayList<>();
  private static final TreeMap<String, double[]> INDEX = new TreeMap<>();

  public static void main(String[] args) {
    Tracemalloc.start();
    for (int id = 0; id < 2000; id++) {
      double[] vector = new double[62];
      String key = Integer.toString(id);
      VECTORS.add(vector);
      INDEX.put(key, vector);
    }
    printTop(Tracemalloc.takeSnapshot(), 2);
  }

  private static void printTop(Snapshot whole, int limit) {
    Snapshot snapshot = whole.filterTraces(Filter.exclude("java/*"), Filter.exclude("jdk/*"));
    List<Statistic> sites = snapshot.statistics(GroupBy.LINENO);
    int shown = Math.min(limit, sites.size());
    long rest = snapshot.totalSize();
    for (int i = 0; i < shown; i++) {
      Statistic site = sites.get(i);
      System.out.printf("#%d %s: %s of %s%n", i + 1, site.key(), kib(site.size()), site.mainType());
      // The first line names the frame, and the second, if the file is found, is its source.
      site.traceback().format().stream().skip(1).forEach(System.out::println);
      rest -= site.size();
    }
    System.out.println(sites.size() - shown + " other: " + kib(rest));
    System.out.println("Total: " + kib(snapshot.totalSize()));
  }

  private static String kib(long bytes) {
    return String.format(Locale.ROOT, "%.1f KiB", bytes / 1024.0);
  }
}
