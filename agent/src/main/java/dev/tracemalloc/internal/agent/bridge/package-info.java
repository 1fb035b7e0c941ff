/**
 * The hook class that rewritten code calls, and the means to define it in java.lang, where every
 * class loader finds it. It may depend on {@code record} and {@code jvm}.
 */
@NullMarked
package dev.tracemalloc.internal.agent.bridge;

import org.jspecify.annotations.NullMarked;
