/**
 * Turns a heap dump into a snapshot with holders. The packages below it are layers, each of which
 * uses only those before it: tables, records, objects, code, paths, holders, dominators, and join.
 */
@NullMarked
package dev.tracemalloc.internal.graph;

import org.jspecify.annotations.NullMarked;
