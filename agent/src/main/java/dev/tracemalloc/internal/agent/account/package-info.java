/**
 * Splits the resident size of the process, from what Linux and the JVM tell. It may depend on
 * {@code jvm}.
 */
@NullMarked
package dev.tracemalloc.internal.agent.account;

import org.jspecify.annotations.NullMarked;
