/** The names, valid values and text form of the agent's options. It depends on internal.text. */
@NullMarked
package dev.tracemalloc.internal.options;

import org.jspecify.annotations.NullMarked;
