package programs.hosts;

import dev.tracemalloc.Tracemalloc;
import java.awt.EventQueue;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Has the same work done by each of the JDK's executors, on threads that are running already: for
 * nobody, for a task named after the executor, and for nobody again. It prints the arrays by label.
 */
public final class HandsOver {
  private static final Queue<long[]> KEPT = new ConcurrentLinkedQueue<>();
  private static final Semaphore DONE = new Semaphore(0);

  @SuppressWarnings("UnnecessaryLambda") // One task, made before the counting starts.
  private static final Runnable WORK =
      () -> {
        KEPT.add(new long[12_345]);
        DONE.release();
      };

  private HandsOver() {}

  public static void main(String[] args) throws InterruptedException {
    Tracemalloc.start();
    for (Map.Entry<String, Executor> executor : executors().entrySet()) {
      runOn(executor.getValue());
      try (var unused = Tracemalloc.task(executor.getKey())) {
        runOn(executor.getValue());
      }
      runOn(executor.getValue());
    }
    Tracemalloc.takeSnapshot().groups().stream()
        .filter(group -> group.objectSize() == 16 + 8 * 12_345)
        .forEach(group -> System.out.println(group.label() + " " + group.count()));
    System.exit(0);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private static Map<String, Executor> executors() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    var scheduler = Executors.newSingleThreadScheduledExecutor();
    Timer timer = new Timer();
    Map<String, Executor> all = new LinkedHashMap<>();
    all.put("execute", pool);
    all.put("submit", pool::submit);
    all.put("schedule", work -> scheduler.schedule(work, 1, TimeUnit.MILLISECONDS));
    all.put("common", ForkJoinPool.commonPool());
    all.put(
        "stage", work -> CompletableFuture.runAsync(() -> {}, scheduler).thenRunAsync(work, pool));
    all.put("timer", work -> timer.schedule(asTimerTask(work), 0));
    all.put("events", EventQueue::invokeLater);
    return all;
  }

  private static void runOn(Executor executor) throws InterruptedException {
    executor.execute(WORK);
    DONE.acquire();
  }

  private static TimerTask asTimerTask(Runnable work) {
    return new TimerTask() {
      @Override
      public void run() {
        work.run();
      }
    };
  }
}
