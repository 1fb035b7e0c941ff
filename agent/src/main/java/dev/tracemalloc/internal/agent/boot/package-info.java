/**
 * The agent's entry point, which is all of it that the application's class loader loads. It depends
 * on nothing else in the jar, and starts the rest in a loader of its own.
 */
@NullMarked
package dev.tracemalloc.internal.agent.boot;

import org.jspecify.annotations.NullMarked;
