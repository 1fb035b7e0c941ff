/**
 * The names of a snapshot's facts, for those who write them and those who read them. It may depend
 * on the API.
 */
@NullMarked
package dev.tracemalloc.internal.facts;

import org.jspecify.annotations.NullMarked;
