package programs.dumps;

import dev.tracemalloc.Tracemalloc;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/**
 * Has a thread of the tracer run out of memory, in a metric. Once the JVM has begun the dump, whose
 * file is the argument, it runs out too, and prints how much it would leave by ending then.
 */
public final class FailsSecond {
  private static final List<Object> ORDERS = new ArrayList<>();

  private FailsSecond() {}

  public static void main(String[] args) {
    for (int i = 0; i < 10_000; i++) {
      ORDERS.add(new long[1000]);
    }
    File dump = new File(args[0]);
    Tracemalloc.addMetric("greedy", () -> new byte[1 << 30].length);
    while (!dump.exists()) {
      Thread.onSpinWait();
    }
    try {
      // The JVM refuses this one without a collection, which would outlast the dump.
      ORDERS.add(new byte[Integer.MAX_VALUE]);
    } catch (OutOfMemoryError expected) {
      System.err.println(dump.length());
    }
  }
}
