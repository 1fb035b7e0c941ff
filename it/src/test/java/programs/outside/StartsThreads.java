package programs.outside;

import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Starts threads in each way, and lets some end. */
public final class StartsThreads {
  private static final List<Object> kept = new ArrayList<>();

  private static final class OwnPool extends ThreadPoolExecutor {
    OwnPool() {
      super(2, 2, 1, TimeUnit.DAYS, new LinkedBlockingQueue<>());
    }
  }

  private StartsThreads() {}

  public static void main(String[] args) throws Exception {
    Truth.dump(args[0], "warm");
    Truth.dump(args[0], "before");
    CountDownLatch parked = new CountDownLatch(200);
    for (int i = 0; i < 200; i++) {
      Thread thread = new Thread(() -> parkAt(400, parked));
      thread.start(); // threads: 200
    }
    parked.await();
    for (int i = 0; i < 5; i++) {
      Thread ended = new Thread(() -> {});
      kept.add(ended);
      ended.start();
      ended.join();
      kept.add(new Timer()); // threads: 5
    }
    occupy(3, Executors.newFixedThreadPool(3)); // threads: 3
    occupy(1, Executors.newSingleThreadScheduledExecutor()); // threads: 1
    occupy(2, new OwnPool()); // threads: 2
    occupy(1, new ForkJoinPool(1)); // threads: 1
    Truth.dump(args[0], "after");
    System.exit(0);
  }

  private static void occupy(int workers, ExecutorService pool) throws InterruptedException {
    CountDownLatch parked = new CountDownLatch(workers);
    for (int i = 0; i < workers; i++) {
      pool.execute(() -> parkAt(0, parked));
    }
    parked.await();
  }

  private static void parkAt(int depth, CountDownLatch parked) {
    if (depth > 0) {
      parkAt(depth - 1, parked);
    }
    parked.countDown();
    while (true) {
      LockSupport.park();
    }
  }
}
