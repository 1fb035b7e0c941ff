/** Lists and maps of primitives, for what grows with the dump. It depends on nothing. */
@NullMarked
package dev.tracemalloc.internal.graph.tables;

import org.jspecify.annotations.NullMarked;
