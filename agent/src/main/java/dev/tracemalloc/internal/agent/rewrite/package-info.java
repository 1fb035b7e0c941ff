/**
 * Rewrites bytecode to call the hooks. It depends on ASM, the bridge and the record package. It
 * runs inside class loading, so it never loads a class to compute a frame, and uses no lambdas.
 */
@NullMarked
package dev.tracemalloc.internal.agent.rewrite;

import org.jspecify.annotations.NullMarked;
