/**
 * Chooses which nodes of the tree of paths are holders, and puts them into words. It depends on the
 * paths.
 */
@NullMarked
package dev.tracemalloc.internal.graph.holders;

import org.jspecify.annotations.NullMarked;
