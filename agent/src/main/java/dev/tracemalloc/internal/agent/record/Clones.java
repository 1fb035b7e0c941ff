package dev.tracemalloc.internal.agent.record;

import org.jspecify.annotations.Nullable;

/**
 * Tells whether a call of {@code clone()} reached the JVM's own, which allocates with no bytecode.
 * Where it reached an override, the allocation was seen inside that.
 */
public final class Clones {
  private static final SpinLock LOCK = new SpinLock();
  private static final TripleMap OVERRIDING = new TripleMap();

  private Clones() {}

  /** Notes a class that declares {@code Object clone()}. */
  public static void noteOverride(String className) {
    LOCK.acquire();
    try {
      if (!overrides(className)) {
        OVERRIDING.put(className.hashCode(), className.length(), mix(className), 1);
      }
    } finally {
      LOCK.held = 0;
    }
  }

  /** {@code caller} names the class that called {@code super.clone()}; null for a virtual call. */
  public static boolean reachedJvm(Object original, @Nullable String caller) {
    Class<?> type = original.getClass();
    if (caller != null) {
      Class<?> calling = type;
      while (calling != null && !calling.getName().equals(caller)) {
        calling = calling.getSuperclass();
      }
      type = calling == null ? type : calling.getSuperclass();
    }
    for (; type != null && type != Object.class; type = type.getSuperclass()) {
      if (overrides(type.getName())) {
        return false;
      }
    }
    return true;
  }

  public static boolean overrides(String className) {
    return OVERRIDING.get(className.hashCode(), className.length(), mix(className)) != 0;
  }

  /** Names such as Aa and BB share a hash code; their ends tell them apart. */
  private static int mix(String name) {
    return name.charAt(name.length() - 1) | (name.charAt(name.length() / 2) << 16);
  }
}
