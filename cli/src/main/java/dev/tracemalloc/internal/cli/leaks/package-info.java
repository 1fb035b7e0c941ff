/**
 * Takes a series of snapshots from a running JVM, for {@code run --leaks} and {@code leaks PID}. It
 * may depend on the attach package, and knows no command.
 */
@NullMarked
package dev.tracemalloc.internal.cli.leaks;

import org.jspecify.annotations.NullMarked;
