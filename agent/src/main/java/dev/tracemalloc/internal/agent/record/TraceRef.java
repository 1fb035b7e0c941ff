package dev.tracemalloc.internal.agent.record;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Follows one object. The cell and the size share the four bytes that a reference has to spare, so
 * with compressed pointers a trace takes 32 bytes.
 *
 * <p>It is made with no constructor. That of {@code Reference} stores to a volatile field, whose
 * fence would be a fifth of the hook, and that of {@code Object} would call the hook again.
 */
// Phantom, not weak: a weak reference clears before a finalizer can resurrect its object.
class TraceRef extends PhantomReference<Object> {
  private static final long REFERENT = Vm.UNSAFE.objectFieldOffset(Reference.class, "referent");
  private static final long QUEUE = Vm.UNSAFE.objectFieldOffset(Reference.class, "queue");
  private static final Object NO_QUEUE = Vm.UNSAFE.getReference(new TraceRef(), QUEUE);

  private static final int SIZE_BITS = 10;
  private static final int WIDE = 0;

  private int packed;

  private TraceRef() {
    super(null, null);
  }

  /** Whether a trace needs no more than its spare bytes. */
  @ForceInline
  static boolean isNarrow(int cell, long size) {
    return ((size >> (3 + SIZE_BITS)) | (cell >>> (32 - SIZE_BITS))) == 0;
  }

  static TraceRef of(Object object, int cell, long size, boolean twin) {
    if (isNarrow(cell, size)) {
      return narrow(object, cell, size, twin);
    }
    Wide trace = (Wide) following(object, Wide.class);
    trace.cell = cell;
    trace.size = size;
    return trace;
  }

  @ForceInline
  static TraceRef narrow(Object object, int cell, long size, boolean twin) {
    TraceRef trace = twin ? following(object, Twin.class) : following(object, TraceRef.class);
    trace.packed = (cell << SIZE_BITS) | (int) (size >> 3);
    return trace;
  }

  final int cell() {
    return packed == WIDE ? ((Wide) this).cell : packed >>> SIZE_BITS;
  }

  final long size() {
    return packed == WIDE ? ((Wide) this).size : (long) (packed & ((1 << SIZE_BITS) - 1)) << 3;
  }

  @ForceInline
  private static TraceRef following(Object object, Class<? extends TraceRef> type) {
    TraceRef trace = (TraceRef) Vm.allocate(type);
    // The queue goes first: once the referent is set, a collection may hand the trace to the JDK.
    Vm.UNSAFE.putReference(trace, QUEUE, NO_QUEUE);
    Vm.UNSAFE.putReference(trace, REFERENT, object);
    return trace;
  }

  /** The same in a class of its own, for {@link Twins}. */
  static final class Twin extends TraceRef {
    private Twin() {}
  }

  private static final class Wide extends TraceRef {
    int cell;
    long size;
  }
}
