package dev.tracemalloc.internal.agent.jvm;

import java.security.AccessController;
import java.security.PrivilegedAction;

/**
 * Runs the tracer's own work with the tracer's permissions. A security manager would otherwise
 * judge it by the program's frames below it, or by a thread that has no permissions at all.
 */
public final class Privileged {
  /** From this version on there is no security manager, and its classes may be gone. */
  private static final int UNMANAGED = 24;

  private Privileged() {}

  public static void run(Runnable task) {
    if (Runtime.version().feature() >= UNMANAGED) {
      task.run();
    } else {
      new Action(task).perform();
    }
  }

  @SuppressWarnings("removal")
  private record Action(Runnable task) implements PrivilegedAction<Boolean> {
    void perform() {
      var unused = AccessController.doPrivileged(this);
    }

    @Override
    public Boolean run() {
      task.run();
      return true;
    }
  }
}
