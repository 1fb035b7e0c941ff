/**
 * All that knows HotSpot: its flags, its collections, its tables, and the tracer's own threads. It
 * may depend on {@code record}.
 */
@NullMarked
package dev.tracemalloc.internal.agent.jvm;

import org.jspecify.annotations.NullMarked;
