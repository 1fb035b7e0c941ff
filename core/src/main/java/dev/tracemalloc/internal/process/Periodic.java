package dev.tracemalloc.internal.process;

import dev.tracemalloc.internal.link.AgentLink;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Repeats one task on a daemon thread of its own, so a task that fails or hangs holds up no other.
 * A task that is slower than its period gets half of the time at most.
 */
public final class Periodic implements AutoCloseable {
  private static final Duration LONGEST = Duration.ofDays(365 * 100);
  private static final long CLOSE_PATIENCE_MILLIS = 5000;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread;

  /** One round of work. */
  public interface Task {
    void run() throws Exception;
  }

  /**
   * Starts the rounds, the first one after a period.
   *
   * @param starter starts the thread
   * @param onFailure is told of the first failure only; the rounds go on
   */
  public Periodic(
      Duration period,
      Function<Runnable, Thread> starter,
      Task task,
      Consumer<Throwable> onFailure) {
    if (period.isNegative() || period.isZero()) {
      throw new IllegalArgumentException("the period is " + period + "; use a time above zero");
    }
    long nanos = (period.compareTo(LONGEST) > 0 ? LONGEST : period).toNanos();
    thread = starter.apply(() -> repeat(nanos, task, onFailure));
  }

  /** Starts the rounds for a class of the API, on a thread that is untraced. */
  public static Periodic forApi(String name, Duration period, Task task) {
    AgentLink.require();
    return new Periodic(
        period,
        rounds -> startUntraced(name, rounds),
        task,
        failure -> System.err.println("tracemalloc: " + name + " failed: " + oneLine(failure)));
  }

  /** Ends the rounds, and gives one that is under way a few seconds to finish. */
  @Override
  public void close() {
    closed.countDown();
    try {
      if (Thread.currentThread() != thread) {
        thread.join(CLOSE_PATIENCE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void repeat(long period, Task task, Consumer<Throwable> onFailure) {
    boolean reported = false;
    long took = 0;
    while (true) {
      try {
        if (closed.await(Math.max(period - took, took), TimeUnit.NANOSECONDS)) {
          return;
        }
        took = timed(task);
      } catch (InterruptedException stray) {
        // Only close() ends the rounds.
      } catch (Throwable failure) {
        reported = reported || report(failure, onFailure);
      }
    }
  }

  private static long timed(Task task) throws Exception {
    long start = System.nanoTime();
    task.run();
    return System.nanoTime() - start;
  }

  private static boolean report(Throwable failure, Consumer<Throwable> onFailure) {
    try {
      onFailure.accept(failure);
      return true;
    } catch (OutOfMemoryError full) {
      return false;
    }
  }

  private static Thread startUntraced(String name, Runnable rounds) {
    Runnable untraced =
        () -> {
          AgentLink.call("mute");
          rounds.run();
        };
    Thread thread = new Thread(null, untraced, "tracemalloc-" + name, 0, false);
    thread.setContextClassLoader(null);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static String oneLine(Throwable failure) {
    return failure.toString().replaceAll("\\p{Cc}+", " ");
  }
}
