/**
 * Traces memory outside the heap, routes native blocks to the allocator that made them, and guards
 * them. It depends on the record and findings packages, and on the session's frames.
 */
@NullMarked
package dev.tracemalloc.internal.agent.offheap;

import org.jspecify.annotations.NullMarked;
