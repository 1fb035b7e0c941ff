package dev.tracemalloc.junit.internal;

/**
 * The waits that a leak must outlast. A thread that is ending still holds its work, and a cleaner
 * frees a direct buffer only after the collection.
 */
final class Settling {
  private static final int[] MILLIS = {10, 50, 250};

  private int done;

  /** Waits a little longer than the last time. Returns false once there are no more waits. */
  boolean await() {
    if (done == MILLIS.length) {
      return false;
    }
    try {
      Thread.sleep(MILLIS[done++]);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
