import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.Tracemalloc;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints the calls that led to the largest site.
 *
 * <pre>
 * java -javaagent:target/tracemalloc.jar -cp target/tracemalloc.jar examples/LargestTraceback.java
 * </pre>
 */
public class LargestTraceback {
  private static final List<int[]> IMAGES = new ArrayList<>();

  public static void main(String[] args) {
    Tracemalloc.start(25);
    loadIcons();
    loadPhotos();

    Statistic largest = Tracemalloc.takeSnapshot().statistics(GroupBy.TRACEBACK).get(0);
    System.out.println(largest.count() + " objects: " + largest.size() / 1024 + " KiB");
    largest.traceback().format().forEach(System.out::println);
  }

  private static void loadIcons() {
    for (int i = 0; i < 200; i++) {
      IMAGES.add(decode(16, 16));
    }
  }

  private static void loadPhotos() {
    for (int i = 0; i < 8; i++) {
      IMAGES.add(decode(320, 200));
    }
  }

  private static int[] decode(int width, int height) {
    return new int[width * height];
  }
}
