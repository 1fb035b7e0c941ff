/**
 * Follows the files, sockets, executors and connections that the application opens, and warns of
 * those that it never closes. It rewrites classes with a transformer of its own, which is installed
 * on first use. It may depend on {@code stacks}, {@code faults} and the layers under them.
 */
@NullMarked
package dev.tracemalloc.internal.agent.resources;

import org.jspecify.annotations.NullMarked;
