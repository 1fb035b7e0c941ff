/**
 * Where heap allocations come from. A new way to see them is one more {@code AllocationSource}. It
 * may depend on what is traced and the layers under that.
 */
@NullMarked
package dev.tracemalloc.internal.agent.source;

import org.jspecify.annotations.NullMarked;
