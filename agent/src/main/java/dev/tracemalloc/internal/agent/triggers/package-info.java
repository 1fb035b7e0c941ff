/**
 * What takes a snapshot without being asked: timers, a heap threshold, a new peak, and the heap
 * running out. Each is a feature of the session.
 */
@NullMarked
package dev.tracemalloc.internal.agent.triggers;

import org.jspecify.annotations.NullMarked;
