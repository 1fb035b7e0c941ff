/**
 * Follows the buffers that Netty's pools lend. It rewrites a few of Netty's classes with a
 * transformer of its own. It may depend on {@code offheap} and the layers under it.
 */
@NullMarked
package dev.tracemalloc.internal.agent.pools;

import org.jspecify.annotations.NullMarked;
