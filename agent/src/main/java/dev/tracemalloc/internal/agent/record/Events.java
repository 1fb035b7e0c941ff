package dev.tracemalloc.internal.agent.record;

import org.jspecify.annotations.Nullable;

/**
 * What patched code calls about threads, classes, zlib and Netty's pools. It works with the
 * allocation hooks or without, and nothing that the listener throws reaches the program.
 */
public final class Events {
  /** The subject is a platform thread that is about to start. */
  public static final int THREAD_STARTS = 0;

  /** The subject is a new pool of threads. */
  public static final int POOL_MADE = 1;

  /** The subject is a new thread, and the other its pool. */
  public static final int WORKER_MADE = 2;

  /** The subject is a new class loader. */
  public static final int LOADER_MADE = 3;

  /** The subject is a new class, and the number its file's length. */
  public static final int CLASS_DEFINED = 4;

  /** The number is the address of zlib's stream, as in the next two. */
  public static final int INFLATER_MADE = 5;

  public static final int DEFLATER_MADE = 6;
  public static final int ZLIB_ENDS = 7;

  /** The subject is an Inflater that has run for the first time. */
  public static final int INFLATER_USED = 8;

  /** The subject is an Inflater that a ZipFile takes back for its next entry. */
  public static final int INFLATER_SHELVED = 9;

  /** The subject is a pooled buffer, the other what holds its bytes, the number its size. */
  public static final int BUFFER_LENT = 10;

  /** The subject is a pooled buffer. */
  public static final int BUFFER_RETURNED = 11;

  /** A pool begins (the number is 1) or ends (-1) making a chunk outside the heap. */
  public static final int DIRECT_CHUNK = 12;

  /** The same in the heap. That chunk is not traced, since its buffers are. */
  public static final int HEAP_CHUNK = 13;

  /** That of {@link #fire} and {@link #pooled}. */
  public static final String DESCRIPTOR = "(JLjava/lang/Object;Ljava/lang/Object;I)V";

  /** Hears of events, on a thread that is muted. */
  public interface Listener {
    /** {@code traced} is false if the thread was muted already. */
    void on(int event, Object subject, @Nullable Object other, long number, boolean traced);

    /** An error kept {@link #on} from its work. This must not allocate. */
    void missed();
  }

  /** Null while tracing is off. */
  public static volatile @Nullable Listener listener;

  private Events() {}

  /** The number comes first, so that a patch can copy it from the top of the stack. */
  public static void fire(
      long number, @Nullable Object subject, @Nullable Object other, int event) {
    Listener current = listener;
    if (current == null || subject == null) {
      return;
    }
    ThreadState thread = Threads.current();
    boolean traced = !thread.isMuted();
    thread.mute();
    try {
      current.on(event, subject, other, number, traced);
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      current.missed();
    } finally {
      thread.unmute();
    }
  }

  /** Takes what an Inflater had written before its latest run. */
  public static void inflated(long before, Object inflater) {
    if (before == 0) {
      fire(0, inflater, null, INFLATER_USED);
    }
  }

  /**
   * As {@link #fire}, from Netty. Chunks need no listener, so that each end meets its beginning.
   */
  public static void pooled(
      long number, @Nullable Object subject, @Nullable Object other, int event) {
    if (event == DIRECT_CHUNK) {
      Threads.current().makingChunk += (int) number;
    } else if (event == HEAP_CHUNK) {
      Threads.current().muted += (int) number;
    } else if (subject != null) {
      ResourceHooks.fire(
          subject, subject, event == BUFFER_LENT ? ResourceHooks.LENT : ResourceHooks.CLOSING);
      fire(number, subject, other, event);
    }
  }
}
