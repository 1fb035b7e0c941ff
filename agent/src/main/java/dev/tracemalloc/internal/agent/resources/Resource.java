package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.Traceback;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/** Follows one open resource. All that a warning says is worked out when it is opened. */
// Phantom, not weak: a finalizer may still close the object, or resurrect it.
final class Resource extends PhantomReference<Object> {
  /**
   * What a warning and a snapshot say.
   *
   * @param detail the file and the factory method, where known, each after a space
   * @param mayStayOpen true of a pooled buffer, which is a fault only once it is collected
   */
  record Opening(
      String type, String detail, Traceback traceback, String label, boolean mayStayOpen) {}

  private final int hash;
  volatile Opening opening;
  volatile boolean closed;

  /** The resource that wraps this one, and that answers for it while both are open. */
  private volatile @Nullable Resource wrapper;

  Resource(Object subject, Opening opening, ReferenceQueue<Object> queue) {
    super(subject, queue);
    this.opening = opening;
    hash = System.identityHashCode(subject);
  }

  boolean isCollected() {
    return refersTo(null) && !closed;
  }

  /** Whether it counts as open in a snapshot, and at exit. */
  boolean isOwed() {
    return !closed && (!opening.mayStayOpen() || isCollected());
  }

  /** Makes another resource answer for this one, unless one already does. */
  void wrapIn(Resource outer) {
    for (Resource around = outer; around != null; around = around.wrapper) {
      if (equals(around)) {
        return;
      }
    }
    if (!isWrapped()) {
      wrapper = outer;
    }
  }

  /** A wrapper that lives on after dropping this resource no longer answers for it. */
  boolean isWrapped() {
    Resource outer = wrapper;
    return outer != null && !outer.closed && (!isCollected() || outer.isCollected());
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }
}
