package dev.tracemalloc.internal.agent.record;

import java.lang.reflect.Field;

/**
 * Lets the collector treat half of the traces as weak references, while nothing can tell.
 *
 * <p>HotSpot's collector threads each keep one list for each kind of reference, and the heads of
 * one kind share cache lines. When all traces are phantom, the threads fight over those lines. So
 * every other chunk holds {@link TraceRef.Twin}s, whose class is marked as weak.
 *
 * <p>Weak and phantom differ only for what a finalizer can reach. Before the first object with a
 * finalizer is registered the mark is taken back, which makes every twin phantom at once.
 */
public final class Twins {
  private static final SpinLock LOCK = new SpinLock();

  private static volatile boolean finalizers;

  /** Where the mark is; zero while twins are phantom. */
  private static long address;

  private static byte phantomKind;

  private Twins() {}

  public static Class<?> type() {
    return TraceRef.Twin.class;
  }

  /** Writes the weak kind to the address of the twins' kind, unless there are finalizers. */
  public static void weaken(long kindAddress, byte weakKind) {
    boolean olderThanHook = hasUnfinalized();
    LOCK.acquire();
    try {
      if (!finalizers && !olderThanHook && address == 0) {
        phantomKind = Vm.UNSAFE.getByte(kindAddress);
        address = kindAddress;
        Vm.UNSAFE.putByte(kindAddress, weakKind);
      }
    } finally {
      LOCK.held = 0;
    }
  }

  public static void restore() {
    restore(false);
  }

  /** The JVM is about to register an object that has a finalizer. */
  public static void finalizerComing() {
    if (!finalizers) {
      restore(true);
    }
  }

  private static void restore(boolean forGood) {
    LOCK.acquire();
    try {
      if (address != 0) {
        Vm.UNSAFE.putByte(address, phantomKind);
        address = 0;
      }
      if (forGood) {
        finalizers = true;
      }
    } finally {
      LOCK.held = 0;
    }
  }

  private static boolean hasUnfinalized() {
    try {
      Field list = Class.forName("java.lang.ref.Finalizer").getDeclaredField("unfinalized");
      Object base = Vm.UNSAFE.staticFieldBase(list);
      return Vm.UNSAFE.getReferenceVolatile(base, Vm.UNSAFE.staticFieldOffset(list)) != null;
    } catch (ReflectiveOperationException unknownJdk) {
      return true;
    }
  }
}
