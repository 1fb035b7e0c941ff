package dev.tracemalloc.internal.agent.record;

import java.lang.ref.PhantomReference;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Follows one object. The cell and the size share the four bytes that a reference has to spare, so
 * with compressed pointers a trace takes 32 bytes.
 */
// Phantom, not weak: a weak reference clears before a finalizer can resurrect its object.
class Trace extends PhantomReference<Object> {
  private static final int SIZE_BITS = 10;
  private static final int WIDE = 0;

  private final int packed;

  private Trace(Object object, int packed) {
    super(object, null);
    this.packed = packed;
  }

  @ForceInline
  static Trace of(Object object, int cell, long size, boolean twin) {
    if (size < (8 << SIZE_BITS) && cell < (1 << (32 - SIZE_BITS))) {
      int packed = (cell << SIZE_BITS) | (int) (size >> 3);
      return twin ? new Twin(object, packed) : new Trace(object, packed);
    }
    return new Wide(object, cell, size);
  }

  final int cell() {
    return packed == WIDE ? ((Wide) this).cell : packed >>> SIZE_BITS;
  }

  final long size() {
    return packed == WIDE ? ((Wide) this).size : (long) (packed & ((1 << SIZE_BITS) - 1)) << 3;
  }

  /** The same in a class of its own, for {@link Twins}. */
  static final class Twin extends Trace {
    Twin(Object object, int packed) {
      super(object, packed);
    }
  }

  private static final class Wide extends Trace {
    private final int cell;
    private final long size;

    Wide(Object object, int cell, long size) {
      super(object, WIDE);
      this.cell = cell;
      this.size = size;
    }
  }
}
