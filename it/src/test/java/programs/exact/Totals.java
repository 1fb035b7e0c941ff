package programs.exact;

import dev.tracemalloc.TracedMemory;
import dev.tracemalloc.Tracemalloc;

/** Prints what the API answers at each step of a life cycle. Sizes are in whole megabytes. */
public final class Totals {
  private static final int MEGABYTE = 1_000_000;

  static Object first;
  static Object second;

  private Totals() {}

  public static void main(String[] args) {
    show("idle", Tracemalloc.getTracedMemory());
    Tracemalloc.stop();
    Tracemalloc.start(7);
    Tracemalloc.start(9);
    System.out.println("limit " + Tracemalloc.getTracebackLimit());
    first = new byte[3 * MEGABYTE];
    second = new byte[5 * MEGABYTE];
    show("allocated", Tracemalloc.getTracedMemory());
    second = null;
    show("collected", Tracemalloc.collect());
    Tracemalloc.resetPeak();
    show("reset", Tracemalloc.getTracedMemory());
    Tracemalloc.clearTraces();
    show("cleared", Tracemalloc.getTracedMemory());
    second = new byte[2 * MEGABYTE];
    first = null;
    show("freed an older one", Tracemalloc.collect());
    Tracemalloc.stop();
    show("stopped", Tracemalloc.collect());
    try {
      System.out.println(Tracemalloc.takeSnapshot());
    } catch (IllegalStateException refused) {
      System.out.println("no snapshot");
    }
    Tracemalloc.start();
    System.out.println("limit " + Tracemalloc.getTracebackLimit());
    show("started again", Tracemalloc.collect());
  }

  private static void show(String step, TracedMemory memory) {
    System.out.println(
        String.join(
            " ",
            step,
            Boolean.toString(Tracemalloc.isTracing()),
            Long.toString(memory.current() / MEGABYTE),
            Long.toString(memory.peak() / MEGABYTE),
            Boolean.toString(Tracemalloc.getObjectTraceback(second).isPresent())));
  }
}
