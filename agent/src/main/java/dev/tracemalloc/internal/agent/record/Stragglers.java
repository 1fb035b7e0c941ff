package dev.tracemalloc.internal.agent.record;

import java.util.ArrayList;
import java.util.List;

/**
 * The threads that may still be inside a hook which they entered before the store's token changed.
 * Looking at them from outside costs the hooks nothing, and a busy thread is spared even that,
 * since it soon takes the new token.
 */
final class Stragglers {
  private static final String HOOKS = Stragglers.class.getPackageName();

  private final int token;
  private List<ThreadState> left = Threads.all();

  Stragglers(int token) {
    this.token = token;
  }

  /** Looks at those that were left the last time. */
  boolean areGone() {
    List<ThreadState> still = new ArrayList<>();
    for (ThreadState state : left) {
      Thread thread = state.owner == null ? null : state.owner.get();
      if (state.storeToken != token && thread != null && isInHook(thread)) {
        still.add(state);
      }
    }
    Vm.UNSAFE.loadFence();
    left = still;
    return left.isEmpty();
  }

  private static boolean isInHook(Thread thread) {
    // No hook sleeps or parks, and a million virtual threads may.
    if (thread == Thread.currentThread() || thread.getState() != Thread.State.RUNNABLE) {
      return false;
    }
    for (StackTraceElement frame : thread.getStackTrace()) {
      if (frame.getClassName().startsWith(HOOKS)) {
        return true;
      }
    }
    return false;
  }
}
