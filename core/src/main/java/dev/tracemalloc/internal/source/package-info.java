/** Finds the source line of a frame in folders and jars. It depends on the JDK alone. */
@NullMarked
package dev.tracemalloc.internal.source;

import org.jspecify.annotations.NullMarked;
