/**
 * The hot path: from an allocation hook to an entry in the live table. The agent defines every
 * class here in the boot loader before it rewrites anything, so that a hook never runs a class
 * loader. So they may depend on java.base alone, and must not use lambdas, records or anything else
 * that is linked at run time.
 */
@NullMarked
package dev.tracemalloc.internal.agent.record;

import org.jspecify.annotations.NullMarked;
