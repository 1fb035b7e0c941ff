package programs.sampling;

import dev.tracemalloc.Options;
import dev.tracemalloc.Scope;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Meets stack overflows, a full heap and restarts while sampled, and then writes a sampled snapshot
 * and an exact one.
 */
public final class Endures {
  /** What each method that keeps something keeps. */
  public static final int BYTES = 4 << 20;

  private static final List<Object> KEPT = new ArrayList<>(1000);
  private static volatile boolean restarting;
  static volatile Object sink;

  private Endures() {}

  public static void main(String[] args) throws Exception {
    Options options = Options.parse(args[0]);
    overflow();
    exhaust();
    restartUnderLoad(options);
    inTasks();
    try (Scope unused = Tracemalloc.pause()) {
      paused();
    }
    KEPT.add(ByteBuffer.allocateDirect(1000));
    dump("sampled");
    Tracemalloc.stop();
    Tracemalloc.start();
    for (int i = 0; i < 100; i++) {
      KEPT.add(new long[i]); // expect: long[] x 100
    }
    dump("exact");
  }

  private static void dump(String name) throws IOException {
    Tracemalloc.takeSnapshot().dump(Path.of(name + ".pb.gz"));
  }

  private static void overflow() {
    for (int i = 0; i < 20; i++) {
      try {
        descend();
      } catch (StackOverflowError expected) {
        sink = null;
      }
    }
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void descend() {
    try {
      descend();
    } catch (StackOverflowError deep) {
      // Samples come with less and less of the stack used, until one call in 64 gives up the error.
      sink = new byte[16 << 10];
      if (System.nanoTime() % 64 != 0) {
        throw deep;
      }
    }
  }

  @SuppressWarnings("ModifiedButNotUsed") // The list is there to hold.
  private static void exhaust() {
    List<byte[]> hoard = new ArrayList<>();
    try {
      while (true) {
        hoard.add(new byte[20_000]);
      }
    } catch (OutOfMemoryError expected) {
      hoard.clear();
    }
  }

  private static void restartUnderLoad(Options options) throws InterruptedException {
    restarting = true;
    Thread load =
        new Thread(
            () -> {
              while (restarting) {
                sink = new byte[4000];
              }
            });
    load.start();
    for (int i = 0; i < 50; i++) {
      Tracemalloc.stop();
      Tracemalloc.start(i % 2 == 0 ? options.toBuilder().sample(8192).build() : options);
      Tracemalloc.clearTraces();
    }
    restarting = false;
    load.join();
    sink = null;
  }

  /** On virtual threads where the JDK has them. */
  private static void inTasks() throws Exception {
    ExecutorService pool =
        Runtime.version().feature() < 21
            ? Executors.newCachedThreadPool()
            : (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    for (int i = 0; i < 64; i++) {
      KEPT.add(pool.submit(Endures::labelled));
    }
    pool.shutdown();
    if (!pool.awaitTermination(2, TimeUnit.MINUTES)) {
      throw new AssertionError("the tasks did not end");
    }
  }

  private static Object labelled() throws InterruptedException {
    try (Scope unused = Tracemalloc.label("task")) {
      Thread.sleep(1);
      Object[] arrays = new Object[BYTES / 64 / 1024];
      for (int i = 0; i < arrays.length; i++) {
        arrays[i] = new byte[1008];
      }
      return arrays;
    }
  }

  private static void paused() {
    KEPT.add(new byte[BYTES]);
  }
}
