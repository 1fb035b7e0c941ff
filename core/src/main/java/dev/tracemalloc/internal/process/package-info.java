/**
 * Facts about the running process, and file names made from them. It depends on the API's values.
 */
@NullMarked
package dev.tracemalloc.internal.process;

import org.jspecify.annotations.NullMarked;
