import dev.tracemalloc.TracedMemory;
import dev.tracemalloc.Tracemalloc;

/**
 * Measures the peak of two steps, one after the other.
 *
 * <pre>
 * java -javaagent:target/tracemalloc.jar -cp target/tracemalloc.jar examples/CurrentAndPeak.java
 * </pre>
 */
public class CurrentAndPeak {
  public static void main(String[] args) {
    Tracemalloc.start();

    sumOfSquares(1_000_000);
    TracedMemory large = Tracemalloc.collect();

    // Without this, the second step would report the peak of the first.
    Tracemalloc.resetPeak();

    sumOfSquares(10_000);
    TracedMemory small = Tracemalloc.collect();

    System.out.printf("large: current=%s, peak=%s%n", large.current(), large.peak());
    System.out.printf("small: current=%s, peak=%s%n", small.current(), small.peak());
  }

  private static long sumOfSquares(int count) {
    long[] squares = new long[count];
    long sum = 0;
    for (int i = 0; i < count; i++) {
      squares[i] = (long) i * i;
      sum += squares[i];
    }
    return sum;
  }
}
