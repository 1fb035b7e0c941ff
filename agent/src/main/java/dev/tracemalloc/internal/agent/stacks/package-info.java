/**
 * Turns stacks into the API's tracebacks: real ones from a walk, and stored ones from their
 * numbers. It may depend on {@code rewrite} and the layers under that.
 */
@NullMarked
package dev.tracemalloc.internal.agent.stacks;

import org.jspecify.annotations.NullMarked;
