/** The extension behind the annotations. It uses only JUnit's API and the tracer's public one. */
@NullMarked
package dev.tracemalloc.junit.internal;

import org.jspecify.annotations.NullMarked;
