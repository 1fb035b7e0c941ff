/**
 * The command line. A command parses its options and wires the other modules together, and nothing
 * depends on it.
 */
@NullMarked
package dev.tracemalloc.internal.cli;

import org.jspecify.annotations.NullMarked;
