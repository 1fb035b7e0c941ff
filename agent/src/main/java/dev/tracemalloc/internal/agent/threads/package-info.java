/**
 * Knows which line started each platform thread. It may depend on {@code stacks} and the layers
 * under it.
 */
@NullMarked
package dev.tracemalloc.internal.agent.threads;

import org.jspecify.annotations.NullMarked;
