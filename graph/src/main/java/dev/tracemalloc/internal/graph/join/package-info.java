/**
 * Reads the tracer's own tables in a dump, which say where each object was allocated. It knows them
 * by the names that the agent's {@code DumpLayout} lists, and depends on the object graph alone.
 */
@NullMarked
package dev.tracemalloc.internal.graph.join;

import org.jspecify.annotations.NullMarked;
