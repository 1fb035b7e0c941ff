package programs.threads;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TracedMemory;
import dev.tracemalloc.Tracemalloc;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Allocates on some threads while others start, stop, clear and take snapshots at random, for the
 * given seconds. Then the same threads allocate a known amount, which goes into a last snapshot.
 */
public final class Chaos {
  private static final int WORKERS = 3;
  private static final int CONTROLLERS = 2;
  private static final List<String> OPTIONS =
      List.of(
          "frames=1", "frames=25", "frames=3,sample=4k", "frames=25,sample=256k", "max-memory=2m");

  /** The only stack under which a Leaf is made, oldest first. */
  private static final List<String> LEAF_STACK = List.of("work", "branch", "twig");

  private static final Object[][] kept = new Object[WORKERS][1000];
  private static final AtomicLong leavesChecked = new AtomicLong();
  private static final CyclicBarrier calm =
      new CyclicBarrier(WORKERS + CONTROLLERS, Chaos::restart);

  private Chaos() {}

  record Leaf(Object data) {}

  public static void main(String[] args) throws Exception {
    long end = System.nanoTime() + Long.parseLong(args[0]) * 1_000_000_000;
    Thread.setDefaultUncaughtExceptionHandler(Chaos::fail);
    Crew.run(
        WORKERS + CONTROLLERS,
        member -> {
          Random random = new Random(member);
          try {
            while (System.nanoTime() - end < 0 || leavesChecked.get() == 0) {
              if (member < WORKERS) {
                work(kept[member]);
              } else {
                control(random);
              }
            }
          } catch (Throwable e) {
            fail(Thread.currentThread(), e);
          }
          calm.await();
          if (member < WORKERS) {
            work(kept[member]);
          }
        });
    Tracemalloc.takeSnapshot().dump(Path.of(args[1]));
  }

  private static void work(Object[] slots) {
    for (int i = 0; i < slots.length; i++) {
      try {
        slots[i] = branch(i);
      } catch (UnsupportedOperationException expected) {
        slots[i] = null;
      }
    }
  }

  private static Leaf branch(int i) {
    Leaf leaf = twig(i);
    if (i % 500 == 0) {
      throw new UnsupportedOperationException();
    }
    return leaf;
  }

  private static Leaf twig(int i) {
    return new Leaf(new int[i % 50]); // expect: Leaf x 2994, int[] x 2994
  }

  private static void control(Random random) throws InterruptedException {
    switch (random.nextInt(10)) {
      case 0, 1, 2 -> Tracemalloc.start(Options.parse(OPTIONS.get(random.nextInt(OPTIONS.size()))));
      case 3 -> Tracemalloc.stop();
      case 4 -> Tracemalloc.clearTraces();
      case 5 -> Tracemalloc.resetPeak();
      case 6 -> check(Tracemalloc.collect());
      case 7 -> Tracemalloc.getObjectTraceback(kept[0][1]).ifPresent(Chaos::check);
      default -> checkSnapshot();
    }
    check(Tracemalloc.getTracedMemory());
    require(Tracemalloc.getTracemallocMemory() >= 0, "the tracer's memory is negative");
    Thread.sleep(random.nextInt(20));
  }

  private static void checkSnapshot() {
    Snapshot snapshot;
    try {
      snapshot = Tracemalloc.takeSnapshot();
    } catch (IllegalStateException e) {
      require(e.getMessage().startsWith("tracing is off"), e);
      return;
    }
    for (TraceGroup group : snapshot.groups()) {
      if (group.type().equals(Leaf.class.getName())) {
        check(group.traceback());
        leavesChecked.incrementAndGet();
      }
    }
  }

  private static void check(List<Frame> traceback) {
    for (int i = 1; i <= Math.min(traceback.size(), LEAF_STACK.size()); i++) {
      String method = traceback.get(traceback.size() - i).methodName();
      require(method.equals(LEAF_STACK.get(LEAF_STACK.size() - i)), List.copyOf(traceback));
    }
  }

  private static void check(TracedMemory memory) {
    require(memory.current() >= 0 && memory.peak() >= memory.current(), memory);
  }

  private static void restart() {
    Tracemalloc.stop();
    Tracemalloc.start(25);
  }

  private static void require(boolean condition, Object evidence) {
    if (!condition) {
      throw new AssertionError(evidence);
    }
  }

  private static void fail(Thread thread, Throwable failure) {
    System.err.println("in " + thread.getName());
    failure.printStackTrace();
    Runtime.getRuntime().halt(1);
  }
}
