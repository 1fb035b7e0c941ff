package dev.tracemalloc;

import dev.tracemalloc.internal.link.AgentLink;
import dev.tracemalloc.internal.link.AllocatorLink;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the allocator of domain 1. This needs the agent, and works whether or not it is tracing.
 * A hook wraps the allocator before it:
 *
 * <pre>{@code
 * Allocator before = Allocators.get();
 * Allocators.set(Allocators.failingAt(before, 3));
 * try {
 *   assertThrows(OutOfMemoryError.class, () -> openThreeBuffers());
 * } finally {
 *   Allocators.set(before);
 * }
 * }</pre>
 *
 * <p>A block is resized and freed by the allocator that made it, whichever is set by then.
 */
public final class Allocators {
  private Allocators() {}

  /**
   * Returns the allocator that makes new blocks. At first it is the JDK's own, with guards under
   * the {@code debug} option.
   *
   * @throws IllegalStateException if the agent is not loaded
   */
  public static Allocator get() {
    AgentLink.require();
    return fromAgent(AgentLink.call("getAllocator"));
  }

  /**
   * Makes every thread's new blocks come from this allocator.
   *
   * @throws IllegalStateException if the agent is not loaded
   */
  public static void set(Allocator allocator) {
    AgentLink.require();
    AgentLink.call("setAllocator", AllocatorLink.toFunction(allocator));
  }

  /**
   * Returns a hook that fails one request to allocate or resize, and passes on all others.
   *
   * @param nth which request fails, from 1
   */
  public static Allocator failingAt(Allocator next, long nth) {
    if (nth < 1) {
      throw new IllegalArgumentException("nth is " + nth + "; the first allocation is 1");
    }
    return new FailingAllocator(next, nth, Long.MAX_VALUE);
  }

  /**
   * Returns a hook that fails each request that would take its live blocks past this many bytes.
   */
  public static Allocator limitedTo(Allocator next, long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("the limit is " + bytes + " bytes; use 0 or more");
    }
    return new FailingAllocator(next, 0, bytes);
  }

  /**
   * Returns a hook with the guards of the {@code debug} option, which print overflows, underflows
   * and double frees to stderr.
   *
   * @throws IllegalStateException if the agent is not loaded
   */
  public static Allocator guarded(Allocator next) {
    AgentLink.require();
    return fromAgent(AgentLink.call("guardAllocator", AllocatorLink.toFunction(next)));
  }

  private static Allocator fromAgent(@Nullable Object answer) {
    return AllocatorLink.toAllocator((LongBinaryOperator) Objects.requireNonNull(answer));
  }
}
