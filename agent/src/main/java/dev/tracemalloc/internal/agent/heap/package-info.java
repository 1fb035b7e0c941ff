/**
 * The traced heap: its rows for a snapshot, and the budget that keeps its traces small. It may
 * depend on {@code stacks}, {@code faults} and the layers under them.
 */
@NullMarked
package dev.tracemalloc.internal.agent.heap;

import org.jspecify.annotations.NullMarked;
