/**
 * Gives each object one path from a root, and merges the paths that have the same names into a
 * tree. It depends on the object graph and on what is known of the code.
 */
@NullMarked
package dev.tracemalloc.internal.graph.paths;

import org.jspecify.annotations.NullMarked;
