/**
 * A dump as a graph of numbered objects, with their classes, sizes, references and roots. It
 * depends on the records, and reads references from the mapped file each time, so that they take no
 * heap.
 */
@NullMarked
package dev.tracemalloc.internal.graph.objects;

import org.jspecify.annotations.NullMarked;
