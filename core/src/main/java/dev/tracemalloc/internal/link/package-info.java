/** The API's way to the agent, which lives in another class loader. It depends on the JDK alone. */
@NullMarked
package dev.tracemalloc.internal.link;

import org.jspecify.annotations.NullMarked;
