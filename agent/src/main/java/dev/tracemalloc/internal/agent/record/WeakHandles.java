package dev.tracemalloc.internal.agent.record;

import org.jspecify.annotations.Nullable;

/** JNI's weak references, which clear when a phantom one would. They need the native library. */
final class WeakHandles {
  private WeakHandles() {}

  static native long open(Object object);

  /** Frees the handle, and returns its object unless that was collected. */
  static native @Nullable Object close(long handle);
}
