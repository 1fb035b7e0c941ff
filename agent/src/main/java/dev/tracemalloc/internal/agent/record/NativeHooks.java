package dev.tracemalloc.internal.agent.record;

import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** What the JDK's native allocator and file mapper call, once a listener is installed. */
public final class NativeHooks {
  /** Takes over the JDK's native allocation. */
  public interface Listener {
    /** {@code type} names what the block is for. */
    long allocate(long size, String type);

    long reallocate(long address, long size);

    void free(long address);

    /** Takes the JDK's unmapper of a new mapping. */
    void mapped(Object unmapper);

    void unmapping(Object unmapper);
  }

  /** The type of a block that is neither a direct buffer nor a segment. */
  public static final String PLAIN = "<native>";

  /** A second instance, whose calls go straight to the JVM. */
  public static final Unsafe UNHOOKED = secondUnsafe();

  private static volatile @Nullable Listener listener;

  private NativeHooks() {}

  /** There is no way back, since only the listener knows how to free what it has allocated. */
  public static void install(Listener next) {
    listener = next;
  }

  public static boolean intercepts(Unsafe unsafe) {
    return listener != null && unsafe != UNHOOKED;
  }

  public static long allocateMemory(long size) {
    return allocateFor(UNHOOKED, size, PLAIN);
  }

  /** Stands in for a call of {@code allocateMemory} whose purpose is known. */
  public static long allocateFor(Unsafe unsafe, long size, String type) {
    Listener current = listener;
    return current == null ? unsafe.allocateMemory(size) : current.allocate(size, type);
  }

  public static long reallocateMemory(long address, long size) {
    Listener current = listener;
    return current == null
        ? UNHOOKED.reallocateMemory(address, size)
        : current.reallocate(address, size);
  }

  public static void freeMemory(long address) {
    Listener current = listener;
    if (current == null) {
      UNHOOKED.freeMemory(address);
    } else {
      current.free(address);
    }
  }

  public static void mapped(Object unmapper) {
    Listener current = listener;
    if (current != null) {
      current.mapped(unmapper);
    }
  }

  public static void unmapping(Object unmapper) {
    Listener current = listener;
    if (current != null) {
      current.unmapping(unmapper);
    }
  }

  private static Unsafe secondUnsafe() {
    try {
      return (Unsafe) Unsafe.getUnsafe().allocateInstance(Unsafe.class);
    } catch (InstantiationException e) {
      throw new IllegalStateException(e);
    }
  }
}
