package programs.hosts;

import dev.tracemalloc.Tracemalloc;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Parks many virtual threads deep in their stacks, and prints the live heap. With an argument it
 * adds the tracer's own bytes, and the length of the traceback of what the last thread made.
 */
public final class Parked {
  public static final int DEPTH = 100;

  private static final int THREADS = 10_000;
  private static final CountDownLatch ARRIVED = new CountDownLatch(THREADS);
  private static final CountDownLatch NEVER = new CountDownLatch(1);
  private static volatile Object made = "";

  private Parked() {}

  public static void main(String[] args) throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    for (int i = 0; i < THREADS; i++) {
      var unused = threads.submit(() -> descend(DEPTH));
    }
    ARRIVED.await();
    System.gc();
    System.out.println(Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    if (args.length > 0) {
      Tracemalloc.collect();
      System.out.println(Tracemalloc.getTracemallocMemory());
      System.out.println(Tracemalloc.getObjectTraceback(made).map(List::size).orElse(0));
    }
  }

  private static int descend(int depth) throws InterruptedException {
    if (depth > 0) {
      return descend(depth - 1) + 1;
    }
    made = new byte[4096];
    ARRIVED.countDown();
    NEVER.await();
    return 0;
  }
}
