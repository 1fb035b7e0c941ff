package dev.tracemalloc.internal.agent.threads;

import dev.tracemalloc.internal.agent.jvm.IdentityTable;
import dev.tracemalloc.internal.agent.jvm.JdkFields;
import dev.tracemalloc.internal.agent.record.Callers;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.record.Tracebacks;
import dev.tracemalloc.internal.agent.stacks.Birth;
import dev.tracemalloc.internal.agent.stacks.BirthRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One store's platform threads. A pool starts its workers from whichever line gives it work, so
 * they are charged to the line that made the pool. Callers must be muted.
 */
public final class StartedThreads {
  private static final String CARRIER = "jdk.internal.misc.CarrierThread";
  private static final String TRACER = "tracemalloc-";
  private static final ThreadGroup ROOT = rootGroup();

  private final TraceStore store;
  private final IdentityTable<Birth> threads = new IdentityTable<>();
  private final IdentityTable<Birth> pools = new IdentityTable<>();

  public StartedThreads(TraceStore store) {
    this.store = store;
  }

  public void starting(Object thread) {
    String type = thread.getClass().getName();
    // A carrier is started inside the scheduler of virtual threads, and by no line in particular.
    if (!type.equals(CARRIER) && threads.get(thread) == null) {
      threads.add(thread, Birth.of(store, store.here(), type));
    }
  }

  /** One constructor may call another, so a pool may be reported twice. */
  public void poolMade(Object pool) {
    if (pools.get(pool) == null) {
      Class<?> type = pool.getClass();
      pools.add(pool, Birth.of(store, Callers.ofConstructor(store, type), type.getName()));
    }
  }

  /** The workers of a pool that is older than the store are charged as other threads are. */
  public void workerMade(Object thread, @Nullable Object pool) {
    Birth made =
        pool == null || thread.getClass().getName().equals(CARRIER) ? null : pools.get(pool);
    if (made != null && threads.get(thread) == null) {
      threads.add(
          thread, new Birth(made.traceback(), made.type(), made.label(), store.clock.now()));
    }
  }

  /** Adds every live thread but the tracer's. Those whose start was not seen have no line. */
  public void addTo(BirthRows rows, long stackBytes) {
    for (Thread thread : live()) {
      Birth birth = threads.get(thread);
      if (birth != null) {
        rows.add(birth, "", 1, stackBytes);
      } else if (!thread.getName().startsWith(TRACER)) {
        rows.add(
            new Birth(Tracebacks.EMPTY, thread.getClass().getName(), "", -1), "", 1, stackBytes);
      }
    }
  }

  public long footprint() {
    return threads.footprint() + pools.footprint();
  }

  private static Thread[] live() {
    for (int room = 256; ; room *= 4) {
      Thread[] all = new Thread[room];
      int count = ROOT.enumerate(all);
      if (count < room) {
        return Arrays.copyOf(all, count);
      }
    }
  }

  /** By the field, since a security manager may refuse {@code getParent}. */
  private static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (JdkFields.read(group, "parent") instanceof ThreadGroup parent) {
      group = parent;
    }
    return group;
  }
}
