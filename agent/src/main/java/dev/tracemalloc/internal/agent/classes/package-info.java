/**
 * Knows which line made each class loader and generated class, and what Metaspace they take. It may
 * depend on {@code stacks} and the layers under it.
 */
@NullMarked
package dev.tracemalloc.internal.agent.classes;

import org.jspecify.annotations.NullMarked;
