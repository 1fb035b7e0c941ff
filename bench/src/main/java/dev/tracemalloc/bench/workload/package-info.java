/** Real programs at work, and the main class that times them. They know nothing of the tracer. */
@NullMarked
package dev.tracemalloc.bench.workload;

import org.jspecify.annotations.NullMarked;
