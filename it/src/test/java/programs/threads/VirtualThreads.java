package programs.threads;

import dev.tracemalloc.Tracemalloc;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs many short virtual threads, which leave their carriers in the middle of a call. Prints the
 * number of tracebacks that it checked, and the most memory that the tracer held after a
 * collection.
 */
public final class VirtualThreads {
  private static final int AT_ONCE = 2000;
  private static final Object MONITOR = new Object();
  private static final Queue<Witness> witnesses = new ConcurrentLinkedQueue<>();

  private VirtualThreads() {}

  public record Work(int number) {}

  public static void main(String[] args) throws Exception {
    int threads = Integer.parseInt(args[0]);
    Executor executor =
        (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Semaphore room = new Semaphore(AT_ONCE);
    long most = 0;
    for (int i = 1; i <= threads; i++) {
      int number = i;
      room.acquire();
      executor.execute(
          () -> {
            descend(number, number % 7);
            room.release();
          });
      if (i % (threads / 5) == 0) {
        room.acquire(AT_ONCE);
        Tracemalloc.collect();
        most = Math.max(most, Tracemalloc.getTracemallocMemory());
        room.release(AT_ONCE);
      }
    }
    witnesses.forEach(Witness::check);
    Tracemalloc.takeSnapshot().dump(Path.of(args[1]));
    System.out.println(witnesses.size());
    System.out.println(most);
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private static void descend(int number, int depth) {
    if (depth > 0) {
      descend(number, depth - 1);
      return;
    }
    Work work = new Work(number);
    if (number % 3 == 0) {
      LockSupport.parkNanos(1000);
    } else if (number % 100 == 1) {
      synchronized (MONITOR) {
        Thread.yield();
      }
    } else {
      Thread.yield();
    }
    if (work.number() % 1000 == 0) {
      witnesses.add(new Witness());
    }
  }
}
