/**
 * Traces memory outside the heap, routes native blocks to the allocator that made them, and guards
 * them. It may depend on {@code stacks}, {@code faults} and the layers under them.
 */
@NullMarked
package dev.tracemalloc.internal.agent.offheap;

import org.jspecify.annotations.NullMarked;
