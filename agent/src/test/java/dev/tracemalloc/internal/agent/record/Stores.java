package dev.tracemalloc.internal.agent.record;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Proxy;

/** Stores that a test feeds by hand, in place of the hooks. */
public final class Stores {
  static {
    Vm.initialize(
        (Instrumentation)
            Proxy.newProxyInstance(
                Stores.class.getClassLoader(),
                new Class<?>[] {Instrumentation.class},
                (proxy, method, arguments) -> sizeOf(arguments[0])));
  }

  private Stores() {}

  /** Makes a store the one that records. */
  public static TraceStore start(int frames, long interval) {
    TraceStore store = new TraceStore(frames, interval, 0, 0, false, null, null);
    Recorder.install(store);
    return store;
  }

  /** Records a new array of this size in all, under a line of its own. */
  public static byte[] allocate(int size, int site) {
    byte[] array = new byte[size - 16];
    ShadowFrame bottom = ShadowStack.push(ShadowFrame.ANCHOR);
    bottom.callers = Tracebacks.EMPTY;
    ShadowStack.push(site);
    Recorder.countDown(array, 0);
    ShadowStack.pop(bottom);
    return array;
  }

  public static int site(int line) {
    return CodeSites.add(new CodeSites.Method("shop.Cart", "add", "Cart.java"), line, null);
  }

  /** Collects and sums, as a snapshot does. */
  public static Census collect(TraceStore store) {
    long cut = store.cut();
    System.gc();
    store.sweepUpTo(cut);
    return store.census(cut);
  }

  private static long sizeOf(Object object) {
    if (object instanceof byte[] bytes) {
      return 16L + bytes.length;
    }
    return object instanceof Object[] slots ? 16 + 4L * slots.length : 32;
  }
}
