/**
 * Prints the warnings of development mode, each once, and runs the last checks at exit. It may
 * depend on {@code stacks} and the layers under that.
 */
@NullMarked
package dev.tracemalloc.internal.agent.faults;

import org.jspecify.annotations.NullMarked;
