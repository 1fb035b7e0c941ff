package programs.junit;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Allocates known amounts. */
final class Memory {
  static final Queue<Object> KEPT = new ConcurrentLinkedQueue<>();

  private Memory() {}

  /** An array that takes this many KiB, with its header of 16 bytes. */
  static byte[] kib(int size) {
    return new byte[size * 1024 - 16];
  }

  static void leak(int kib) {
    KEPT.add(kib(kib));
  }

  static void onNewThread(Runnable work) {
    Thread thread = new Thread(work);
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
