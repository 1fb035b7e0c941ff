/**
 * The bytes and records of an HPROF file, none of which it trusts. It is the lowest layer, and
 * knows nothing of what the records mean together.
 */
@NullMarked
package dev.tracemalloc.internal.graph.records;

import org.jspecify.annotations.NullMarked;
