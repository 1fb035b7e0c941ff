/**
 * Learns what holds the traced objects: dumps the heap, and has a JVM of its own read the dump. It
 * may depend on {@code stacks}, {@code faults} and the layers under them, and that other JVM on the
 * module {@code graph}.
 */
@NullMarked
package dev.tracemalloc.internal.agent.holders;

import org.jspecify.annotations.NullMarked;
