/** Sizes, times and patterns as text, the same in every locale. It depends on the JDK alone. */
@NullMarked
package dev.tracemalloc.internal.text;

import org.jspecify.annotations.NullMarked;
