/**
 * Starts and stops tracing, keeps the tracer within its budget, and turns the live table into
 * snapshots. It wires the other packages of the agent together, and may depend on all of them.
 */
@NullMarked
package dev.tracemalloc.internal.agent.session;

import org.jspecify.annotations.NullMarked;
