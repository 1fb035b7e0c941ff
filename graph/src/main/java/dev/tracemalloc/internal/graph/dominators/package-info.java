/** Finds what each holder alone keeps alive. It depends on the holders and the paths. */
@NullMarked
package dev.tracemalloc.internal.graph.dominators;

import org.jspecify.annotations.NullMarked;
