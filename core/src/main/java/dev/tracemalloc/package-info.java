/**
 * The API: {@link dev.tracemalloc.Tracemalloc} controls tracing, and a {@link
 * dev.tracemalloc.Snapshot} answers which line allocated what is still alive. Values are immutable
 * and everything is thread-safe. It depends on no other module.
 */
@NullMarked
package dev.tracemalloc;

import org.jspecify.annotations.NullMarked;
