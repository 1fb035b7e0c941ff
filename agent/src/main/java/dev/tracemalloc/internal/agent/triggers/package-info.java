/**
 * What takes a snapshot without being asked: timers, a heap threshold, a new peak, the heap running
 * out, and exit. Each is a {@code Feature} that {@code Triggers} picks. It may depend on {@code
 * tracer} and the layers under that.
 */
@NullMarked
package dev.tracemalloc.internal.agent.triggers;

import org.jspecify.annotations.NullMarked;
