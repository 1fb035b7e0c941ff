package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.heap.MemoryBudget;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.source.AllocationSource;

/**
 * All that belongs to tracing while it is on. Clearing the traces replaces the store and its
 * budget.
 */
record Tracing(
    Options options,
    AllocationSource source,
    TraceStore store,
    MemoryBudget budget,
    Features features,
    long heapAtStart) {}
