package dev.tracemalloc.internal.graph.objects;

import dev.tracemalloc.internal.graph.records.RootKind;

/**
 * An object that the JVM keeps.
 *
 * @param thread the serial number of its thread, for a thread or a local variable
 * @param frame a local variable's frame, counted from the most recent; negative where unknown
 */
public record Root(RootKind kind, int object, int thread, int frame) {}
