package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.internal.agent.jvm.JdkFields;
import dev.tracemalloc.internal.agent.jvm.ReferenceHandler;
import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Field;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Waits for the JDK to free the native memory of what a collection found dead. The reference
 * handler frees buffers, and the JDK's common cleaner frees automatic arenas.
 */
public final class Cleaners {
  private static final long PATIENCE_NANOS = 2_000_000_000L;
  private static final @Nullable ReferenceQueue<Object> QUEUE = commonQueue();

  /** The cleaner runs this after the action that it was busy with. */
  private static final class Marker extends PhantomReference<Object> implements Cleaner.Cleanable {
    private volatile boolean reached;

    Marker(ReferenceQueue<Object> queue) {
      super(null, queue);
    }

    @Override
    public void clean() {
      reached = true;
    }
  }

  private Cleaners() {}

  /** The caller is muted. Its interrupt status is kept, and does not cut the wait short. */
  @SuppressWarnings("ThreadPriorityCheck") // Parking would use up a permit meant for the program.
  public static void await() {
    long start = System.nanoTime();
    ReferenceHandler.await();
    if (QUEUE != null) {
      // The queue is a stack, so the marker would overtake whatever is still in it.
      while (JdkFields.read(QUEUE, "head") != null && System.nanoTime() - start < PATIENCE_NANOS) {
        Thread.yield();
      }
      Marker marker = new Marker(QUEUE);
      marker.enqueue();
      while (!marker.reached && System.nanoTime() - start < PATIENCE_NANOS) {
        Thread.yield();
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static @Nullable ReferenceQueue<Object> commonQueue() {
    try {
      Unsafe unsafe = Unsafe.getUnsafe();
      Field field =
          Class.forName("jdk.internal.ref.CleanerFactory").getDeclaredField("commonCleaner");
      Object cleaner =
          unsafe.getReference(unsafe.staticFieldBase(field), unsafe.staticFieldOffset(field));
      Object queue = JdkFields.read(JdkFields.read(cleaner, "impl"), "queue");
      return queue instanceof ReferenceQueue<?> ? (ReferenceQueue<Object>) queue : null;
    } catch (ReflectiveOperationException e) {
      // A dead automatic arena may then show in one more snapshot.
      return null;
    }
  }
}
