package programs.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CyclicBarrier;

/** Threads that set off together. Closing waits for them, and throws what any of them threw. */
final class Crew implements AutoCloseable {
  interface Job {
    void run(int member) throws Exception;
  }

  private final List<Thread> threads = new ArrayList<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
  private volatile boolean closing;

  /** Runs the job once on each of some new threads, and waits for them. */
  static void run(int size, Job job) throws InterruptedException {
    new Crew().start(size, job).close();
  }

  /** Runs the job again and again on each of some new threads, until the crew is closed. */
  static Crew repeat(int size, Job job) {
    Crew crew = new Crew();
    return crew.start(
        size,
        member -> {
          while (!crew.closing) {
            job.run(member);
          }
        });
  }

  private Crew start(int size, Job job) {
    CyclicBarrier line = new CyclicBarrier(size);
    for (int i = 0; i < size; i++) {
      int member = i;
      Thread thread =
          new Thread(
              () -> {
                try {
                  line.await();
                  job.run(member);
                } catch (Throwable e) {
                  failures.add(e);
                }
              });
      threads.add(thread);
      thread.start();
    }
    return this;
  }

  @Override
  public void close() throws InterruptedException {
    closing = true;
    for (Thread thread : threads) {
      thread.join();
    }
    if (!failures.isEmpty()) {
      throw new AssertionError(failures.peek().toString(), failures.peek());
    }
  }
}
