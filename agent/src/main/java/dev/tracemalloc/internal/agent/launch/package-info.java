/** Wires the agent together, inside its own class loader. It may depend on every other layer. */
@NullMarked
package dev.tracemalloc.internal.agent.launch;

import org.jspecify.annotations.NullMarked;
