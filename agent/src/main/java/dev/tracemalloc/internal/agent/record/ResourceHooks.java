package dev.tracemalloc.internal.agent.record;

import org.jspecify.annotations.Nullable;

/** What the code that opens and closes resources calls, once it has been rewritten for that. */
public final class ResourceHooks {
  /** Hears of resources. The rewriter and the listener agree on what the events mean. */
  public interface Listener {
    /** {@code receiver} is the object whose method holds the hook. */
    void on(Object subject, Object receiver, int event);
  }

  /** The event of a resource that is about to be closed, or of a buffer that goes back. */
  public static final int CLOSING = -1;

  /** The event of a buffer that a pool has lent. */
  public static final int LENT = -5;

  /** Null while no resources are followed. */
  public static volatile @Nullable Listener listener;

  /** What an exit status of zero becomes. */
  public static volatile int statusForSuccess;

  private ResourceHooks() {}

  public static void fire(@Nullable Object subject, Object receiver, int event) {
    Listener current = listener;
    if (current != null && subject != null) {
      current.on(subject, receiver, event);
    }
  }

  public static int exitStatus(int status) {
    return status == 0 ? statusForSuccess : status;
  }
}
