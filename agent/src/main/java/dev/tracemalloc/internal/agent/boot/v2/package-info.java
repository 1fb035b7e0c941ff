/**
 * The agent's entry point, which is all of it that the application's class loader loads. It depends
 * on nothing else in the jar, and starts the rest in a loader of its own.
 *
 * <p>The JVM looks for the entry point on the class path first, where the program may have an older
 * jar for its API. So each release must give this package a new name.
 */
@NullMarked
package dev.tracemalloc.internal.agent.boot.v2;

import org.jspecify.annotations.NullMarked;
