package programs.threads;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Options;
import dev.tracemalloc.Scope;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.Tracemalloc;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Each public method but main is one race. Runs those that stdin names, and prints how each went.
 */
public final class Races {
  private static final Object[] kept = new Object[400_000];
  private static final AtomicInteger begun = new AtomicInteger();
  private static final AtomicInteger finished = new AtomicInteger();
  private static final CountDownLatch initializing = new CountDownLatch(1);
  private static final CountDownLatch snapshotTaken = new CountDownLatch(1);

  private Races() {}

  record Item() {}

  record Stale() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    for (Scanner in = new Scanner(System.in, StandardCharsets.UTF_8); in.hasNext(); ) {
      String race = in.next();
      Tracemalloc.stop();
      Arrays.fill(kept, null);
      begun.set(0);
      finished.set(0);
      Tracemalloc.start(25);
      try {
        Races.class.getMethod(race).invoke(null);
        System.out.println(race + ": passed");
      } catch (InvocationTargetException e) {
        System.out.println(race + ": " + e.getCause());
      }
    }
  }

  public static void threadsReachANewSiteTogether() throws Exception {
    for (int round = 0; round < 20; round++) {
      Tracemalloc.clearTraces();
      Crew.run(8, member -> keep(100));
      expect(800, 800, Item.class);
    }
  }

  public static void aThreadEndsBeforeItsTracesAreBooked() throws Exception {
    for (int round = 0; round < 300; round++) {
      Crew.run(1, member -> keep(3));
    }
    expect(900, 900, Item.class);
  }

  /** Ids that differ by a power of two fall into the same slot of any table of threads. */
  public static void twoThreadsShareASlot() throws Exception {
    List<Thread> pair = new ArrayList<>();
    while (pair.size() < 2) {
      Thread thread = new Thread(() -> keep(100_000));
      if (thread.getId() % 4096 == 0) {
        pair.add(thread);
      }
    }
    pair.forEach(Thread::start);
    for (Thread thread : pair) {
      thread.join();
    }
    expect(200_000, 200_000, Item.class);
  }

  public static void snapshotsCrossAllocationsAndEachOther() throws Exception {
    try (Crew allocating = Crew.repeat(2, member -> keepSlowly())) {
      Crew.run(
          2,
          member -> {
            for (int round = 0; round < 4; round++) {
              int before = finished.get();
              long seen = count(Item.class);
              require(before <= seen && seen <= begun.get(), before + " were alive, saw " + seen);
            }
          });
    }
    expect(finished.get(), finished.get(), Item.class);
  }

  public static void garbageIsMadeWhileASnapshotCollects() throws Exception {
    try (Crew littering = Crew.repeat(2, member -> kept[member] = new Stale())) {
      for (int round = 0; round < 8; round++) {
        // Each thread has one in its slot, and may have one in hand.
        expect(0, 4, Stale.class);
      }
    }
  }

  public static void clearingCrossesAllocations() throws Exception {
    for (int round = 0; round < 8; round++) {
      int surelyBefore;
      int maybeBefore;
      try (Crew allocating = Crew.repeat(2, member -> keepSlowly())) {
        Thread.sleep(5);
        surelyBefore = finished.get();
        Tracemalloc.clearTraces();
        maybeBefore = begun.get();
        Thread.sleep(5);
      }
      expect(finished.get() - maybeBefore, finished.get() - surelyBefore, Item.class);
    }
  }

  public static void threadsStartTracingTogether() throws Exception {
    Tracemalloc.stop();
    Crew.run(
        8,
        member -> {
          Tracemalloc.start(1 + member);
          keep(100);
        });
    expect(800, 800, Item.class);
  }

  /** The hooks go off some time after a stop, when the tracer's thread ends. */
  public static void aStartMeetsTheHooksGoingOff() throws Exception {
    Tracemalloc.stop();
    for (boolean winding = true; winding; ) {
      winding =
          Thread.getAllStackTraces().entrySet().stream()
              .filter(thread -> thread.getKey().getName().equals("tracemalloc-keeper"))
              .anyMatch(thread -> !Arrays.toString(thread.getValue()).contains("redefineClasses"));
      Thread.sleep(1);
    }
    Tracemalloc.start();
    keep(100);
    expect(100, 100, Item.class);
  }

  public static void framesOutliveTheirSession() throws Exception {
    CyclicBarrier step = new CyclicBarrier(2);
    FutureTask<Witness> task =
        new FutureTask<>(() -> below(step, () -> below(step, () -> below(step, Witness::new))));
    new Thread(task).start();
    for (String options : List.of("sample=1m", "frames=1", "frames=30")) {
      step.await();
      Tracemalloc.stop();
      Tracemalloc.start(Options.parse(options));
      step.await();
    }
    task.get().check();
  }

  public static void aPauseOutlivesItsSession() {
    try (Scope paused = Tracemalloc.pause()) {
      Tracemalloc.stop();
      Tracemalloc.start();
      keep(7);
    }
    keep(5);
    expect(5, 5, Item.class);
  }

  public static void stacksOverflowInsideHooks() throws Exception {
    Crew.run(
        4,
        member -> {
          for (int round = 0; round < 3; round++) {
            try {
              overflow(round + member);
            } catch (StackOverflowError expected) {
              keep(10);
              new Witness().check();
            }
          }
        });
    expect(120, 120, Item.class);
  }

  public static void aSnapshotCrossesAClassInitializer() throws Exception {
    Crew.run(
        2,
        member -> {
          if (member == 0) {
            Slow.initialize();
          } else {
            initializing.await();
            try {
              expect(3, 3, Item.class);
            } finally {
              snapshotTaken.countDown();
            }
          }
        });
  }

  public static void aSnapshotIsInterrupted() {
    keep(3);
    Thread.currentThread().interrupt();
    expect(3, 3, Item.class);
    require(Thread.interrupted(), "the interrupt was lost");
  }

  private static final class Slow {
    static {
      keep(3);
      initializing.countDown();
      try {
        snapshotTaken.await();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    static void initialize() {}
  }

  private static Witness below(CyclicBarrier step, Callable<Witness> next) throws Exception {
    step.await();
    step.await();
    return next.call();
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void overflow(int size) {
    kept[kept.length - 1] = new long[size];
    overflow(size);
  }

  private static void keepSlowly() throws InterruptedException {
    if (begun.get() < kept.length - 1000) {
      keep(20);
    }
    Thread.sleep(1);
  }

  private static void keep(int count) {
    for (int i = 0; i < count; i++) {
      kept[begun.getAndIncrement()] = new Item();
      finished.incrementAndGet();
    }
  }

  private static long count(Class<?> type) {
    return Tracemalloc.takeSnapshot().statistics(GroupBy.TYPE).stream()
        .filter(statistic -> statistic.key().equals(type.getName()))
        .mapToLong(Statistic::count)
        .sum();
  }

  private static void expect(long least, long most, Class<?> type) {
    long seen = count(type);
    require(least <= seen && seen <= most, "expected " + least + " to " + most + ", saw " + seen);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
