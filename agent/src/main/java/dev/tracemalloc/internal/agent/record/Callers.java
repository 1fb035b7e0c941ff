package dev.tracemalloc.internal.agent.record;

/**
 * Tracebacks that leave out the most recent frames, where those are the same for every caller. The
 * calling thread is muted.
 */
public final class Callers {
  private Callers() {}

  /** The line of the {@code new}, from inside the constructors of this class. */
  public static int ofConstructor(TraceStore store, Class<?> type) {
    StackWalk walk = new StackWalk(null, store.jdkFrames);
    int skipped = 0;
    while (skipped < walk.count - 1 && constructs(CodeSites.methodOf(walk.sites[skipped]), type)) {
      skipped++;
    }
    return walk.count == 0 ? store.here() : walk.intern(store.tracebacks, skipped);
  }

  /** The line that called into this package. */
  public static int ofPackage(TraceStore store, String name) {
    StackWalk walk = new StackWalk(null, store.jdkFrames);
    int skipped = 0;
    while (skipped < walk.count - 1
        && CodeSites.methodOf(walk.sites[skipped]).className.startsWith(name)) {
      skipped++;
    }
    return walk.intern(store.tracebacks, skipped);
  }

  private static boolean constructs(CodeSites.Method method, Class<?> type) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (owner.getName().equals(method.className)) {
        return method.name.equals("<init>");
      }
    }
    return false;
  }
}
